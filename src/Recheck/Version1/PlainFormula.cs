using System.Diagnostics;
using System.Globalization;
using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Recheck.Version1;

/// <summary>
/// Asks an outside DIMACS solver whether at most k failures on a line can make every increasing path skip t places.
/// Its O((k + t)(n + m)) clauses follow each surviving path forwards, and forbid one that ends with fewer skipped.
/// </summary>
internal static class PlainFormula
{
    /// <summary>Such a set, or null when the solver proves that there is none.</summary>
    public static bool[]? Solve(PlainGraph graph, int k, int t, string solver, CancellationToken stop)
    {
        string[] clauses = [.. Clauses(graph, k, t).Select(clause =>
            string.Join(' ', clause.Append(0).Select(literal => literal.ToString(CultureInfo.InvariantCulture))))];
        var info = File.Exists("/usr/bin/setpriv")
            ? new ProcessStartInfo("/usr/bin/setpriv", ["--pdeathsig", "KILL", "--", solver])
            : new ProcessStartInfo(solver);
        (info.RedirectStandardInput, info.RedirectStandardOutput) = (true, true);
        using var process = Process.Start(info)!;
        using var end = stop.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync(stop);
        using (var input = new StreamWriter(process.StandardInput.BaseStream))
        {
            foreach (string line in clauses.Prepend($"p cnf {(long)graph.Count * (1 + t + k + 1)} {clauses.Length}"))
                input.Write($"{line}\n");
        }

        string[] lines = output.GetAwaiter().GetResult().Split('\n', StringSplitOptions.TrimEntries);
        process.WaitForExit();
        stop.ThrowIfCancellationRequested();
        string[] answers = [.. lines.Where(line => line is ['s', ' ' or '\t', ..]).Select(line => line[2..].Trim())];
        var model = lines.Where(line => line is ['v', ' ' or '\t', ..]).SelectMany(line => line.Split()).ToHashSet();
        return (answers, process.ExitCode) switch
        {
            (["UNSATISFIABLE"], 0 or 20) when model.Count == 0 => null,
            (["SATISFIABLE"], 0 or 10) => [.. Enumerable.Range(1, graph.Count).Select(v => model.Contains($"{v}"))],
            ([], _) => throw new IOException("it gave no answer"),
            _ => throw new IOException($"it gave no clear answer, and ended with code {process.ExitCode}"),
        };
    }

    private static IEnumerable<long[]> Clauses(PlainGraph graph, int k, int t)
    {
        int n = graph.Count;
        int[] order = graph.Line!;
        int[] place = new int[n];
        for (int i = 0; i < n; i++)
            place[order[i]] = i;
        for (int i = 0; i < n; i++)
        {
            int[] later = [.. graph.Neighbours(order[i]).Select(v => place[v]).Where(next => next > i)];
            if (i < t)
                yield return [Failed(i), Reached(i, i)];
            for (int skipped = 0; skipped < t; skipped++)
            {
                if (skipped + 1 < t)
                    yield return [-Reached(i, skipped), Reached(i, skipped + 1)];
                if (skipped + (n - 1 - i) < t)
                    yield return [-Reached(i, skipped)];
                foreach (int next in later.Where(next => skipped + (next - i - 1) < t))
                    yield return [-Reached(i, skipped), Failed(next), Reached(next, skipped + (next - i - 1))];
            }

            yield return [-Failed(i), MoreThan(i, 0)];
            yield return [-MoreThan(i, k)];
            for (int count = 0; count < k && i > 0; count++)
            {
                yield return [-MoreThan(i - 1, count), MoreThan(i, count)];
                yield return [-MoreThan(i - 1, count), -Failed(i), MoreThan(i, count + 1)];
            }
        }

        long Failed(int i) => order[i] + 1;

        // Some surviving path ends at place i, having skipped at most that many.
        long Reached(int i, int skipped) => n + 1 + ((long)i * t) + skipped;

        // More than that many of the places up to i have failed.
        long MoreThan(int i, int count) => n + 1 + ((long)n * t) + ((long)i * (k + 1)) + count;
    }
}
