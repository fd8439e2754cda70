using System.ComponentModel;
using System.Numerics;
using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Recheck.Version1;

/// <summary>
/// Checks a certificate of version 1, which has a claim and no proof. It measures a refutation's loss again. Otherwise
/// it tries every set of each size, or on a line asks a solver, and gives up where both are too big.
/// </summary>
internal sealed class ClaimSearch(PlainGraph graph, PlainLoss judge, string? solver, CancellationToken stop)
{
    // Steps of enumeration that take up to a minute or so, and the literals that a formula may have.
    private const double MostSteps = 4e9;
    private const double MostLiterals = 1e8;

    private int confirmed = -1;

    public static Outcome Check(StatedCertificate certificate, string? solver, CancellationToken stop)
    {
        var graph = new PlainGraph(certificate);
        var judge = new PlainLoss(graph, new PlainPairs(graph, certificate.Settings, stop), stop);
        var search = new ClaimSearch(graph, judge, solver, stop);
        try
        {
            return search.Check(certificate.Claim, certificate.Evidence);
        }
        catch (OperationCanceledException)
        {
            return search.Undecided("The recheck was stopped before it had finished.");
        }
    }

    private Outcome Check(StatedClaim claim, StatedSet? evidence)
    {
        var (numerator, denominator) = Numbers.Fraction(claim.Theta!);
        Require(claim.MaxFailures <= graph.Count, "the claim's range is not valid");
        return claim.Verdict switch
        {
            "refuted" => Refutation(evidence, Allowed, claim.MaxFailures),
            "proved" => Proof(Allowed, claim.MaxFailures),
            _ => Undecided("The certificate claims nothing: its search was cut short."),
        };

        // No loss is above the number of vertices.
        int Allowed(int failures) => (int)BigInteger.Min(graph.Count, numerator * failures / denominator);
    }

    private Outcome Undecided(string reason) => new("undecided", null, "none", reason, confirmed);

    private Outcome Refutation(StatedSet? evidence, Func<int, int> allowed, int range)
    {
        if (evidence is null)
            return new Outcome("undecided", false, "evidence", "The certificate says refuted, but names no failures.");
        bool isCount = decimal.IsInteger(evidence.Loss) && evidence.Loss is >= 0 and < int.MaxValue;
        Require(isCount && evidence is { Failed: not null, Units: null }, "the evidence is not valid");
        string[] names = evidence.Failed!;
        bool[] failed = Array.ConvertAll(graph.Ids, names.ToHashSet().Contains);
        int loss = (int)evidence.Loss;
        int k = names.Length;
        string? fault = failed.Count(true) != k ? "are not distinct vertices of the graph"
            : k > range ? "are more than the claim covers"
            : loss <= allowed(k) ? $"lose {loss} by its own account, which θ allows"
            : !judge.Exceeds(failed, loss - 1) ? $"lose less than the {loss} stated"
            : evidence.Exact is true && judge.Exceeds(failed, loss) ? $"lose more than the {loss} stated"
            : null;
        string subject = $"The {k} failure(s) of the certificate";
        string amount = evidence.Exact is true ? $"{loss}" : $"at least {loss}";
        return fault is null
            ? new Outcome("refuted", true, "evidence", $"{subject} do lose {amount}, where θ allows {allowed(k)}.")
            : new Outcome("undecided", false, "evidence", $"{subject} {fault}.");
    }

    private Outcome Proof(Func<int, int> allowed, int range)
    {
        int n = graph.Count;
        double stepsPerSet = (n + (2.0 * graph.Links.Count)) * (graph.Line is null ? 4 * n : 1);
        double sets = 1;
        double budget = MostSteps;
        string method = "enumeration";

        // Once θk reaches all survivors but one, nothing can exceed it.
        for (int k = 0; k <= range && allowed(k) < n - k - 1; k++)
        {
            bool[]? failed = new bool[n];
            double literals = 3.0 * (k + allowed(k) + 1) * (graph.Links.Count + (4.0 * n));
            bool askSolver = solver is not null && graph.Line is not null && k > 0 && literals < MostLiterals;
            if (sets * stepsPerSet <= (askSolver ? budget / 100 : budget))
            {
                budget -= sets * stepsPerSet;
                failed = judge.AnyExceeds(failed, 0, k, allowed(k)) ? failed : null;
            }
            else if (!askSolver)
            {
                string why = graph.Line is null ? "a solver can be asked only on a line"
                    : solver is null ? "no DIMACS solver is installed" : "so is the formula";
                return Undecided($"Confirmed below {k} failure(s). From there enumeration is too large, and {why}.");
            }
            else
            {
                method = "solver";
                try
                {
                    failed = PlainFormula.Solve(graph, k, k + allowed(k) + 1, solver!, stop);
                }
                catch (Exception exception) when (exception is IOException or Win32Exception)
                {
                    return Undecided($"The solver failed or was stopped: {exception.Message}");
                }

                int size = failed?.Count(true) ?? 0;
                if (failed is not null && !(size <= k && judge.Exceeds(failed, allowed(size))))
                    return Undecided("The solver named a set that does not break the bound.");
            }

            if (failed is not null)
                return new Outcome("refuted", false, method, "The certificate says proved, but these failures break "
                    + $"the bound: {{{string.Join(", ", graph.Ids.Where((_, v) => failed[v]))}}}.", confirmed);
            confirmed = k;
            sets *= (double)(n - k) / (k + 1);
        }

        string means = method == "solver" ? $"the outside solver {solver}" : "plain enumeration";
        string remark = graph.IsComplete ? " The graph is complete, so this shows nothing." : "";
        string reason = $"No set of up to {range} failure(s) breaks the bound, by {means}.{remark}";
        return new Outcome("proved", true, method, reason, range);
    }
}
