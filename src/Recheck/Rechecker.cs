using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace SpannerVerify.Recheck;

/// <summary>What the rechecker itself established about a certificate.</summary>
/// <param name="Verdict"><c>proved</c>, <c>refuted</c> or <c>undecided</c>, never copied from the certificate.</param>
/// <param name="IsAccepted">True if the certificate was confirmed, false if shown wrong, and null if neither.</param>
/// <param name="Method"><c>evidence</c>, <c>enumeration</c>, <c>solver</c> or <c>none</c>.</param>
/// <param name="Reason">The same in a sentence.</param>
internal sealed record Outcome(string Verdict, bool? IsAccepted, string Method, string Reason);

/// <summary>
/// Checks a certificate from the definitions, with no other part of SpannerVerify. It measures a refutation's loss
/// again. For a proof it tries every set of each size, or on a line asks a solver, and gives up where both are too big.
/// </summary>
internal static class Rechecker
{
    // Steps of enumeration that take up to a minute or so, and the literals that a formula may have.
    private const double MostSteps = 4e9;
    private const double MostLiterals = 1e8;

    /// <exception cref="FormatException">The text is not a certificate that this release reads.</exception>
    public static Outcome Check(string json, string? solver, CancellationToken stop)
    {
        try
        {
            using var document = JsonDocument.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false });
            return Check(document.RootElement, solver, stop);
        }
        catch (OperationCanceledException)
        {
            return Undecided("The recheck was stopped before it had finished.");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            string fault = error is KeyNotFoundException ? "a field of the certificate is missing" : error.Message;
            throw new FormatException(fault, error);
        }
    }

    private static Outcome Check(JsonElement root, string? solver, CancellationToken stop)
    {
        string? format = root.TryGetProperty("format", out var field) ? field.GetString() : null;
        PlainGraph.Require(format == "spannerverify.certificate", "this is not a certificate");
        int version = root.GetProperty("version").GetInt32();
        PlainGraph.Require(version == 1, "this certificate is from a later release; use a newer one");
        var graph = new PlainGraph(root.GetProperty("graph"), root.GetProperty("settings"));
        var claim = root.GetProperty("claim");
        PlainGraph.Require(claim.GetPropertyCount() <= 3, "the claim has a field that this release does not know");
        BigInteger[] theta = [.. $"{claim.GetProperty("theta").GetString()}/1".Split('/')
            .Select(part => BigInteger.Parse(part, NumberStyles.None, CultureInfo.InvariantCulture))];
        int range = claim.GetProperty("maxFailures").GetInt32();
        bool isFraction = theta is [_, { IsZero: false }] or [_, { IsZero: false }, _];
        PlainGraph.Require(isFraction && range >= 0 && range <= graph.Count, "the claim's θ or its range is not valid");
        return claim.GetProperty("verdict").GetString() switch
        {
            "refuted" => Refutation(graph, root.GetProperty("evidence"), Allowed, range, stop),
            "proved" => Proof(graph, Allowed, range, solver, stop),
            "undecided" => Undecided("The certificate claims nothing: its search was cut short."),
            _ => throw new FormatException("the verdict is not proved, refuted or undecided"),
        };

        int Allowed(int failures) => (int)BigInteger.Min(graph.Count, theta[0] * failures / theta[1]);
    }

    private static Outcome Undecided(string reason) => new("undecided", null, "none", reason);

    private static Outcome Refutation(
        PlainGraph graph, JsonElement evidence, Func<int, int> allowed, int range, CancellationToken stop)
    {
        if (evidence.ValueKind == JsonValueKind.Null)
            return new Outcome("undecided", false, "evidence", "The certificate says refuted, but names no failures.");
        string?[] names = [.. evidence.GetProperty("failed").EnumerateArray().Select(id => id.GetString())];
        bool[] failed = Array.ConvertAll(graph.Ids, names.ToHashSet().Contains);
        int loss = evidence.GetProperty("loss").GetInt32();
        int k = names.Length;
        var judge = new PlainLoss(graph, stop);
        string? fault = failed.Count(true) != k ? "are not distinct vertices of the graph"
            : k > range ? "are more than the claim covers"
            : loss <= allowed(k) ? $"lose {loss} by its own account, which θ allows"
            : !judge.Exceeds(failed, loss - 1) ? $"lose less than the {loss} stated"
            : evidence.GetProperty("exact").GetBoolean() && judge.Exceeds(failed, loss)
                ? $"lose more than the {loss} stated"
            : null;
        string subject = $"The {k} failure(s) of the certificate";
        return fault is null
            ? new Outcome("refuted", true, "evidence", $"{subject} do lose {loss}, where θ allows {allowed(k)}.")
            : new Outcome("undecided", false, "evidence", $"{subject} {fault}.");
    }

    private static Outcome Proof(
        PlainGraph graph, Func<int, int> allowed, int range, string? solver, CancellationToken stop)
    {
        int n = graph.Count;
        double stepsPerSet = (n + (2.0 * graph.EdgeCount)) * (graph.Line is null ? 4 * n : 1);
        double sets = 1;
        double budget = MostSteps;
        var judge = new PlainLoss(graph, stop);
        string method = "enumeration";

        // Once θk reaches all survivors but one, nothing can exceed it.
        for (int k = 0; k <= range && allowed(k) < n - k - 1; k++)
        {
            bool[]? failed = new bool[n];
            double literals = 3.0 * (k + allowed(k) + 1) * (graph.EdgeCount + (4.0 * n));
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
                    + $"the bound: {{{string.Join(", ", graph.Ids.Where((_, v) => failed[v]))}}}.");
            sets *= (double)(n - k) / (k + 1);
        }

        string means = method == "solver" ? $"the outside solver {solver}" : "plain enumeration";
        string remark = graph.EdgeCount >= n * (n - 1L) / 2 ? " The graph is complete, so this shows nothing." : "";
        return new("proved", true, method, $"No set of up to {range} failure(s) breaks the bound, by {means}.{remark}");
    }
}
