using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace SpannerVerify.Recheck;

/// <summary>What the rechecker itself established about a certificate.</summary>
/// <param name="Verdict"><c>proved</c>, <c>refuted</c> or <c>undecided</c>. It is never copied from the certificate.</param>
/// <param name="IsAccepted">True when the certificate was confirmed, false when it was shown wrong, and null when neither was possible.</param>
/// <param name="Method"><c>evidence</c>, <c>enumeration</c>, <c>solver</c> or <c>none</c>.</param>
/// <param name="Reason">The same in a sentence.</param>
internal sealed record Outcome(string Verdict, bool? IsAccepted, string Method, string Reason);

/// <summary>Checks a certificate from the definitions. This assembly refers to no other part of SpannerVerify.</summary>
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
            return new Outcome("undecided", null, "none", "The recheck was stopped before it had finished.");
        }
        catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            throw new FormatException(exception is KeyNotFoundException ? "a field of the certificate is missing" : exception.Message, exception);
        }
    }

    private static Outcome Check(JsonElement root, string? solver, CancellationToken stop)
    {
        PlainGraph.Require(root.TryGetProperty("format", out var format) && format.GetString() == "spannerverify.certificate", "this is not a certificate");
        PlainGraph.Require(root.GetProperty("version").GetInt32() == 1, "this certificate is from a later release; use a newer one");
        var graph = new PlainGraph(root.GetProperty("graph"), root.GetProperty("settings"));
        var claim = root.GetProperty("claim");
        BigInteger[] theta = [.. $"{claim.GetProperty("theta").GetString()}/1".Split('/')
            .Select(part => BigInteger.Parse(part, NumberStyles.None, CultureInfo.InvariantCulture))];
        int range = claim.GetProperty("maxFailures").GetInt32();
        PlainGraph.Require(
            theta is [_, { IsZero: false }] or [_, { IsZero: false }, _] && range >= 0 && range <= graph.Count, "the claim's θ or its range is not valid");
        return claim.GetProperty("verdict").GetString() switch
        {
            "refuted" => Refutation(graph, root.GetProperty("evidence"), Allowed, range, stop),
            "proved" => Proof(graph, Allowed, range, solver, stop),
            "undecided" => new Outcome("undecided", null, "none", "The certificate claims nothing: its search was cut short."),
            _ => throw new FormatException("the verdict is not proved, refuted or undecided"),
        };

        int Allowed(int failures) => (int)BigInteger.Min(graph.Count, theta[0] * failures / theta[1]);
    }

    private static Outcome Refutation(PlainGraph graph, JsonElement evidence, Func<int, int> allowed, int range, CancellationToken stop)
    {
        if (evidence.ValueKind == JsonValueKind.Null)
            return new Outcome("undecided", false, "evidence", "The certificate says refuted, but names no failures.");
        string?[] names = [.. evidence.GetProperty("failed").EnumerateArray().Select(id => id.GetString())];
        bool[] failed = Array.ConvertAll(graph.Ids, names.ToHashSet().Contains);
        int loss = evidence.GetProperty("loss").GetInt32(), k = names.Length;
        var judge = new PlainLoss(graph, stop);
        string? fault = failed.Count(true) != k ? "are not distinct vertices of the graph"
            : k > range ? "are more than the claim covers"
            : loss <= allowed(k) ? $"lose {loss} by its own account, which θ allows"
            : !judge.Exceeds(failed, loss - 1) ? $"lose less than the {loss} stated"
            : evidence.GetProperty("exact").GetBoolean() && judge.Exceeds(failed, loss) ? $"lose more than the {loss} stated"
            : null;
        return fault is null
            ? new Outcome("refuted", true, "evidence", $"The {k} failure(s) of the certificate do lose {loss}, where θ allows {allowed(k)}.")
            : new Outcome("undecided", false, "evidence", $"The {k} failure(s) of the certificate {fault}.");
    }

    private static Outcome Proof(PlainGraph graph, Func<int, int> allowed, int range, string? solver, CancellationToken stop)
    {
        int n = graph.Count;
        double stepsPerSet = (n + (2.0 * graph.EdgeCount)) * (graph.Line is null ? 4 * n : 1), sets = 1, budget = MostSteps;
        var judge = new PlainLoss(graph, stop);
        string method = "enumeration";

        // Once θk reaches all survivors but one, nothing can exceed it.
        for (int k = 0; k <= range && allowed(k) < n - k - 1; sets *= (double)(n - k) / ++k)
        {
            bool[]? failed = new bool[n];
            bool askSolver = solver is not null && graph.Line is not null && k > 0 && 3.0 * (k + allowed(k) + 1) * (graph.EdgeCount + (4.0 * n)) < MostLiterals;
            if (sets * stepsPerSet <= (askSolver ? budget / 100 : budget))
            {
                budget -= sets * stepsPerSet;
                failed = judge.AnyExceeds(failed, 0, k, allowed(k)) ? failed : null;
            }
            else if (!askSolver)
            {
                string missing = graph.Line is null ? "a solver can be asked only on a line" : solver is null
                    ? "no DIMACS solver is installed"
                    : "so is the formula";
                return new Outcome("undecided", null, "none", $"Confirmed below {k} failure(s). From there enumeration is too large, and {missing}.");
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
                    return new Outcome("undecided", null, "none", $"The solver failed or was stopped: {exception.Message}");
                }

                if (failed is not null && !(failed.Count(true) <= k && judge.Exceeds(failed, allowed(failed.Count(true)))))
                    return new Outcome("undecided", null, "none", "The solver named a set that does not break the bound.");
            }

            if (failed is not null)
                return new Outcome("refuted", false, method,
                    $"The certificate says proved, but these failures break the bound: {{{string.Join(", ", graph.Ids.Where((_, v) => failed[v]))}}}.");
        }

        string means = method == "solver" ? $"the outside solver {solver}" : "plain enumeration";
        string remark = graph.EdgeCount >= n * (n - 1L) / 2 ? " The graph is complete, so this shows nothing." : "";
        return new Outcome("proved", true, method, $"No set of up to {range} failure(s) breaks the bound, by {means}.{remark}");
    }
}
