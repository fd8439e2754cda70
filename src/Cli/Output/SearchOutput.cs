using System.Text.Json.Nodes;

namespace SpannerVerify.Cli.Output;

/// <summary>Curves and verifications as JSON and as text, whether they come from one run or from a merge.</summary>
internal static class SearchOutput
{
    private const int LeastLossWidth = 12;

    public static JsonObject Json(Problem problem, Stake? stake, LossCurve curve)
    {
        var json = JsonFields.Of(problem, stake).With(curve.Verdict, curve.Coverage);
        json["leastTheta"] = curve.LeastTheta?.ToString();
        json["curve"] = Points(problem, curve);
        return json;
    }

    public static JsonArray Points(Problem problem, LossCurve curve) =>
        new([.. curve.Points.Select(point => new JsonObject
        {
            ["failures"] = point.Failures,
            ["loss"] = point.Amount,
            ["lossAtMost"] = point.AmountAtMost,
            ["exact"] = point.IsExact,
        }.With(problem, point.Outage))]);

    public static JsonObject Json(Problem problem, Stake? stake, Verification result)
    {
        var json = JsonFields.Of(problem, stake).With(result.Verdict, result.Coverage);
        json["theta"] = result.MaxLoss is null ? result.Theta.ToString() : null;
        json["maxLoss"] = result.MaxLoss?.ToString();
        json["smallest"] = result.Counterexample is null ? null : result.IsSmallest;
        return result.Counterexample is { } loss ? json.With(problem, loss) : json;
    }

    public static IEnumerable<string> Text(
        Problem problem, Stake? stake, LossCurve curve, Func<double?>? ownStretch = null)
    {
        int proved = curve.Coverage.ProvedUpTo;
        List<string> summary = [];
        if (curve.Verdict == Verdict.Undecided)
        {
            string known = proved < 0
                ? "No loss is exact"
                : $"The losses are exact up to {Prose.Count(proved, "failure")}";
            summary.Add($"undecided: the search stopped early. {known}.");
            if (curve.Points.Any(point => point.Amount < point.AmountAtMost))
                summary.Add("In a row with a range, the set reaches the lower end, and no set exceeds the upper.");
        }

        if (curve.LeastTheta is { } theta)
            summary.Add($"The least θ for up to {Prose.Count(proved, "failure")} is {theta}.");
        else if (curve.Points is [{ Loss: > 0 }, ..])
            summary.Add($"No θ holds. {Prose.NotASpanner(problem, ownStretch?.Invoke())}");
        int width = curve.Points.Select(point => Prose.Loss(point).Length).Append(LeastLossWidth).Max();
        return
        [
            $"failures  {"worst loss".PadLeft(width)}  a set that loses this much",
            .. curve.Points.Select(Row),
            "",
            .. summary,
            .. Prose.Trust(curve.Coverage.Solver),
            Prose.Work(curve.Coverage),
            .. Prose.Footer(problem, stake),
        ];

        string Row(CurvePoint point) =>
            $"{point.Failures,8}  {Prose.Loss(point).PadLeft(width)}  {OutageProse.Short(problem, point.Outage)}";
    }

    public static IEnumerable<string> Text(
        Problem problem, Stake? stake, Verification result, Func<double?>? ownStretch = null) =>
    [
        .. Verdicts(problem, result, ownStretch),
        .. Prose.Trust(result.Coverage.Solver),
        Prose.Work(result.Coverage),
        .. Prose.Footer(problem, stake),
    ];

    private static IEnumerable<string> Verdicts(Problem problem, Verification result, Func<double?>? ownStretch)
    {
        int proved = result.Coverage.ProvedUpTo;
        string most = result.MaxLoss is { } maxLoss ? Prose.Decimal(maxLoss) : $"{result.Theta} × k";
        string claim = $"any k failures {OutageProse.Promise(problem, most)}, for k from 0 to {proved}";
        if (result.Verdict == Verdict.Proved)
        {
            string reach = proved < problem.UnitCount ? "More failures were not checked."
                : problem.IsPlain && result.MaxLoss is null
                    ? $"That is every k, so the graph is {result.Theta}-reliable."
                    : "That is every k.";
            return [$"proved: {claim}.", reach];
        }

        if (result.Counterexample is not { } loss)
        {
            return
            [
                $"undecided: the search stopped before it had covered {Prose.Count(proved + 1, "failure")}.",
                proved < 0 ? "Nothing is known yet." : $"Known so far: {claim}.",
            ];
        }

        int k = loss.Failed.Count;
        string harm = $"{Prose.Count(k, "failure")} can {OutageProse.Effect(problem, loss)}";
        string allowance = result.MaxLoss is not null
            ? $"{most} is allowed"
            : $"θ = {result.Theta} allows {result.Theta * k}";
        return
        [
            $"refuted: {harm}, where {allowance}.",
            k == 0 ? Prose.NotASpanner(problem, ownStretch?.Invoke())
                : result.IsSmallest ? "No smaller set of failures breaks the bound."
                : $"A smaller set may break it too: those of {proved + 1} or more were not all searched.",
            .. Prose.Explain(problem, loss),
        ];
    }
}
