using SpannerVerify.Designer.Model;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Checking;

/// <summary>The network after some steps of a plan, and what the checker has shown of its curve.</summary>
internal sealed class CurveBounds(CandidateLinks candidates, Problem design, IEnumerable<CurvePoint> points)
{
    public Problem Design => design;

    public List<CurvePoint> Losses { get; } = [.. points];

    public int ExactCount => Losses.TakeWhile(point => point.IsExact).Count();

    /// <summary>
    /// Adding a link never raises the loss of an outage. So a set of a later step loses at least as much in an earlier
    /// one. And where the sets are the same at every step, a lower bound that meets an earlier exact loss is exact too.
    /// </summary>
    public static void Tighten(CurveBounds[] steps)
    {
        for (int i = steps.Length - 2; i >= 0; i--)
            steps[i].RaiseTo(steps[i + 1]);
        for (int i = 1; i < steps.Length; i++)
            steps[i].SettleBy(steps[i - 1]);
    }

    /// <summary>Takes each point of a curve that says more than the one known.</summary>
    public void Take(LossCurve curve)
    {
        foreach (var point in curve.Points)
            Take(point);
    }

    /// <summary>Notes that a set of units loses at least this much.</summary>
    public void Raise(int[] failed, long loss) =>
        Take(new CurvePoint(design, [.. failed.Order()], loss, design.MostLoss(failed.Length)));

    private void Take(CurvePoint point)
    {
        int k = point.Failures;
        if (k == Losses.Count)
            Losses.Add(point);
        else if (k < Losses.Count && !Losses[k].IsExact && (point.IsExact || point.Quanta > Losses[k].Quanta))
            Losses[k] = point;
    }

    private void RaiseTo(CurveBounds later)
    {
        if (!design.Units.AreListed)
            return;
        foreach (var point in later.Losses.Skip(ExactCount))
        {
            if (UnitMap.Find(candidates, design, UnitMap.Of(candidates, later.Design, point.Failed)) is { } same)
                Raise(same, point.Quanta);
        }
    }

    private void SettleBy(CurveBounds earlier)
    {
        int alike = design.Units.AreVertices ? Losses.Count : Math.Min(1, Losses.Count);
        int sizes = Math.Min(alike, earlier.ExactCount);
        for (int k = ExactCount; k < sizes && Losses[k].Quanta == earlier.Losses[k].Quanta; k++)
        {
            var loss = new LossBounds(Losses[k].Quanta, Losses[k].Quanta);
            Losses[k] = new CurvePoint(design, new Finding([.. Losses[k].Failed], loss, Harmed: []));
        }
    }
}
