using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>One exact algorithm. Time limits, progress, hints and checkpoints are added from outside.</summary>
/// <param name="Name">What a result calls it.</param>
/// <param name="Run">
/// Starts at <c>run.Settled.Count</c> failures. For each number of failures it offers ever worse sets, and then calls
/// <see cref="SearchRun.Settle"/>. It may return early and leave the rest to the plan's next method, and it returns
/// soon after the run is cut short. One that ignores <c>run.Options.Share</c> repeats the whole search in each shard,
/// and one that sets no <see cref="SearchRun.ResumePoint"/> resumes at the start of the number that it had reached.
/// </param>
internal sealed record Method(string Name, Action<SearchRun> Run);

/// <summary>A way to answer a question: the methods that take turns at it.</summary>
/// <param name="Engine">The option that asks for it.</param>
/// <param name="Split">Tells it from the other plans in a stored run.</param>
/// <param name="AppliesTo">Whether it can answer a question.</param>
/// <param name="Methods">Each is chosen once the one before has returned.</param>
internal sealed record SearchPlan(
    Engine Engine, WorkSplit Split, Func<SearchQuestion, bool> AppliesTo, Func<SearchRun, IEnumerable<Method>> Methods)
{
    public SearchPlan(Engine engine, WorkSplit split, Func<SearchQuestion, bool> appliesTo, Method only)
        : this(engine, split, appliesTo, _ => [only])
    {
    }

    /// <summary>
    /// Whether it writes the steps for all that it settles to <c>run.Options.Proof</c>. If not, it is passed over when
    /// a certificate is wanted. Where a user asks for it, another plan proves its result afterwards.
    /// </summary>
    public bool WritesProof { get; init; } = true;

    /// <summary>The engine that results and stored runs name. Every branch and bound goes by one name there.</summary>
    public Engine Family => Engine is Engine.Enumerate or Engine.Z3 or Engine.Solver ? Engine : Engine.Search;

    public void Run(SearchRun run)
    {
        foreach (var method in Methods(run))
        {
            run.NoteMethod(method.Name);
            method.Run(run);
            if (run.IsFinished || run.IsCutShort)
                return;
        }
    }
}
