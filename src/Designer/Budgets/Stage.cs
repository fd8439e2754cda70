using SpannerVerify.Designer.Core;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Budgets;

/// <summary>The network after some steps of a plan, and what the checker has shown of its curve.</summary>
internal sealed class Stage(CandidateLinks candidates, Problem design, IEnumerable<CurvePoint> points)
{
    public Problem Design => design;

    public List<CurvePoint> Losses { get; } = [.. points];

    public int ExactCount => Losses.TakeWhile(point => point.IsExact).Count();

    /// <summary>
    /// No link raises the loss of an outage. So a set of a later stage loses at least as much in an earlier one. And
    /// where the sets are the same in every stage, a lower bound that meets an earlier exact loss is exact too.
    /// </summary>
    public static void Tighten(Stage[] stages)
    {
        for (int i = stages.Length - 2; i >= 0; i--)
            stages[i].RaiseTo(stages[i + 1]);
        for (int i = 1; i < stages.Length; i++)
            stages[i].SettleBy(stages[i - 1]);
    }

    /// <summary>Keeps the better of each two points.</summary>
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

    private void RaiseTo(Stage later)
    {
        if (!design.Units.AreListed)
            return;
        foreach (var point in later.Losses.Skip(ExactCount))
        {
            if (UnitNames.Find(candidates, design, UnitNames.Of(candidates, later.Design, point.Failed)) is { } same)
                Raise(same, point.Quanta);
        }
    }

    private void SettleBy(Stage earlier)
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
