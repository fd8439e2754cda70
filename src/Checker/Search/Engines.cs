using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>Chooses an engine, and runs it under the time limit with progress.</summary>
internal static class Engines
{
    public static (SearchRun Run, Coverage Coverage) Run(Problem problem, Rational? theta, CheckOptions options, CancellationToken cancellation)
    {
        if (options.MaxFailures < 0)
            throw new InputException($"the number of failures cannot be negative, but is {options.MaxFailures}");
        int maxFailures = Math.Min(options.MaxFailures ?? int.MaxValue, problem.VertexCount);
        var engine = Choose(problem, options);
        using var deadline = options.Deadline(cancellation);
        var run = new SearchRun(problem, theta, maxFailures, options, deadline.Token);
        var second = TimeSpan.FromSeconds(1);
        using (options.Progress is { } progress ? new Timer(_ => progress.Report(run.Progress()), null, second, second) : null)
        {
            if (engine == Engine.Enumerate)
                Enumeration.Run(run);
            else if (NoOneNeedsAnother(problem))
                SettleWithoutLoss(run);
            else if (problem.Line is { } line)
                new LineSearch(run, line).Run();
            else
                GeneralSearch.Run(run);
        }

        return (run, new Coverage(run, engine, run.Settled.Count - 1));
    }

    private static Engine Choose(Problem problem, CheckOptions options)
    {
        _ = options.ThreadCount;
        bool fits = problem.IsLine || problem.VertexCount <= GeneralSearch.MostVertices || NoOneNeedsAnother(problem);
        return options.Engine switch
        {
            Engine.Auto => fits ? Engine.Search : Engine.Enumerate,
            Engine.Search when !fits => throw new InputException(
                $"off a line, the search engine takes at most {GeneralSearch.MostVertices} vertices; use the enumerate engine"),
            Engine.Search or Engine.Enumerate => options.Engine,
            _ => throw new InputException($"there is no engine number {options.Engine}"),
        };
    }

    // Each pair's own edge is as long as its reference.
    private static bool NoOneNeedsAnother(Problem problem) =>
        problem.Network.IsComplete && (problem.IsLine || problem is { Lengths: Lengths.Geometry, Against: Reference.Straight });

    private static void SettleWithoutLoss(SearchRun run)
    {
        do
        {
            if (!run.StopsAtFirst)
                run.Offer(new Finding([.. Enumerable.Range(0, run.Settled.Count)], default, []));
        }
        while (run.Settle());
    }
}
