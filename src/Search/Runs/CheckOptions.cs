using System.Numerics;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Checker;

/// <summary>How the worst failure sets are found. Every engine is exact.</summary>
public enum Engine
{
    /// <summary>The best engine for the problem.</summary>
    Auto,

    /// <summary>Evaluates every set in turn, on one thread. Short enough to audit.</summary>
    Enumerate,

    /// <summary>Branch and bound, on all threads.</summary>
    Search,

    /// <summary>Asks Z3 for ever worse sets, on one thread. It needs Z3's native library.</summary>
    Z3,

    /// <summary>
    /// The same questions, put to the outside DIMACS solver that <see cref="CheckOptions.Solver"/> names.
    /// </summary>
    Solver,

    /// <summary>The method of <see cref="Search"/> for sparse networks, which dismisses whole clusters.</summary>
    Clusters,

    /// <summary>The method of <see cref="Search"/> for well-connected graphs, where few pairs are fragile.</summary>
    Fragile,

    /// <summary>The method of <see cref="Search"/> for small graphs off a line, on distance matrices.</summary>
    Matrix,

    /// <summary>The method of <see cref="Search"/> for short lines, which takes the whole line at once.</summary>
    Table,
}

/// <summary>The range and the means of a check. Verdicts and exact losses depend on the range alone.</summary>
public sealed record CheckOptions
{
    /// <summary>The largest number of failures to consider. By default, all the vertices.</summary>
    public int? MaxFailures { get; init; }

    /// <summary>How to search.</summary>
    public Engine Engine { get; init; }

    /// <summary>By default, one per core.</summary>
    public int? Threads { get; init; }

    /// <summary>When it passes, the result holds what is known so far, as it does after a cancellation.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Told about once a second, on a timer's thread.</summary>
    public IProgress<CheckProgress>? Progress { get; init; }

    /// <summary>
    /// A DIMACS solver: a path, a name on PATH, or <c>auto</c> for cadical or kissat. Naming one selects
    /// <see cref="Engine.Solver"/>, and means taking its word. Name an <see cref="Adversary"/> too, to test that word.
    /// </summary>
    public string? Solver { get; init; }

    /// <summary>
    /// Runs beside a slow search. A curve that is cut short gains lower bounds, and a claim may be refuted by a set
    /// that is not known to be a smallest one.
    /// </summary>
    public IAdversary? Adversary { get; init; }

    /// <summary>Attacks what an outside solver has settled, in place of the <see cref="Adversary"/>.</summary>
    internal IAdversary? Auditor { get; init; }

    /// <summary>The share of the sets to search. The run's own verdict then speaks of that share alone.</summary>
    internal Share Share { get; init; } = Share.Whole;

    /// <summary>Where an earlier run of the same question stopped.</summary>
    internal Snapshot? Resume { get; init; }

    /// <summary>When set, only a search that splits its work in this way may run.</summary>
    internal WorkSplit? Split { get; init; }

    /// <summary>Given the run's state now and then, and at its end.</summary>
    internal Action<Snapshot>? Save { get; init; }

    /// <summary>A limit like that on time, which on one thread ends the search at the same point everywhere.</summary>
    internal long? MostSteps { get; init; }

    /// <summary>Where the engine writes its proof. Null unless a certificate is wanted.</summary>
    internal ProofLog? Proof { get; init; }

    /// <summary>Off, a line is searched by the plain walk alone.</summary>
    internal bool Learning { get; init; } = true;

    internal bool UsesVectors => Simd && Vector.IsHardwareAccelerated;

    /// <summary>Off, the scalar code runs even where the processor has vectors.</summary>
    internal bool Simd { get; init; } = true;

    internal int ThreadCount => Workers.Count(Threads);

    internal Budget Deadline(CancellationToken cancellation) =>
        new(TimeLimit, cancellation) { Steps = MostSteps ?? long.MaxValue };
}

/// <summary>How far a long check has come.</summary>
public sealed record CheckProgress
{
    internal CheckProgress(int failures, int maxFailures, int? worstLoss, long steps)
    {
        (Failures, MaxFailures, WorstLoss, Steps) = (failures, maxFailures, worstLoss, steps);
    }

    /// <summary>The number of failures being searched. All smaller numbers are settled.</summary>
    public int Failures { get; }

    /// <summary>The end of the range.</summary>
    public int MaxFailures { get; }

    /// <summary>The largest loss found so far for that many failures, if any was.</summary>
    public int? WorstLoss { get; }

    /// <summary>The sets and partial sets looked at so far.</summary>
    public long Steps { get; }
}
