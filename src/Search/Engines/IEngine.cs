using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// An exact search for the worst failure sets. To add one, implement this and give it a line in
/// <see cref="EngineList"/>. Time limits, progress, hints and checkpoints are added from outside.
/// </summary>
internal interface IEngine
{
    /// <summary>The name in results and stored runs. Engines that share one are tried in the list's order.</summary>
    Engine Name { get; }

    /// <summary>A second name, by which a user can ask for just this engine.</summary>
    Engine Selector => Name;

    /// <summary>It tells the engines of one name apart in a stored run.</summary>
    Dealing Dealing => Dealing.First;

    bool AppliesTo(SearchQuestion question);

    /// <summary>
    /// Whether it writes the steps for all that it settles to <c>run.Options.Proof</c>. If not, it is passed over when
    /// a certificate is wanted. Where a user names it, another engine proves its result afterwards.
    /// </summary>
    bool WritesProof(SearchQuestion question) => false;

    /// <summary>
    /// Starts at <c>run.Settled.Count</c> failures, which is above 0 in a resumed run. For each number of failures it
    /// offers ever worse sets and then calls <see cref="SearchRun.Settle"/>, until that returns false. It returns soon
    /// after the run is cut short. One instance serves all runs, so it keeps no state. Two things are optional: an
    /// engine that ignores <c>run.Options.Share</c> repeats the whole search in each shard, and one that sets no
    /// <see cref="SearchRun.Memo"/> resumes at the start of the number of failures that it had reached.
    /// </summary>
    void Run(SearchRun run);
}
