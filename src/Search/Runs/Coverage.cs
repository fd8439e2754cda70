using System.Numerics;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Checker;

/// <summary>What a search covered, and how.</summary>
public sealed class Coverage
{
    private readonly Lazy<BigInteger> pruned;

    internal Coverage(SearchRun run, Engine engine, int provedUpTo, string? solver = null)
    {
        Engine = engine;
        Methods = [.. run.Methods];
        Solver = solver;
        MaxFailures = run.Question.MaxFailures;
        ProvedUpTo = provedUpTo;
        SetsEvaluated = run.Work.Evaluated;
        Steps = run.Work.Steps;
        int n = provedUpTo < 0 ? 0 : run.Problem.UnitCount;
        long evaluated = run.Work.EvaluatedInRange;
        pruned = new(() => BigInteger.Max(0, SetsUpTo(n, provedUpTo) - evaluated));
    }

    /// <summary>The engine that ran. Never <see cref="Engine.Auto"/>.</summary>
    public Engine Engine { get; }

    /// <summary>
    /// The algorithms that this run used, in their order, such as <c>clusters</c> or <c>matrix</c>. A merge has none.
    /// </summary>
    public IReadOnlyList<string> Methods { get; }

    /// <summary>
    /// The path of the outside solver on whose unchecked word the proved range rests, or null if there is none.
    /// </summary>
    public string? Solver { get; }

    /// <summary>The range asked for: sets of 0 up to this many failures.</summary>
    public int MaxFailures { get; }

    /// <summary>
    /// Every set of up to this many failures is accounted for. It is −1 when not even the empty set is.
    /// </summary>
    public int ProvedUpTo { get; }

    /// <summary>The sets that were looked at one by one. With several threads it varies from run to run.</summary>
    public long SetsEvaluated { get; }

    /// <summary>The other sets in the proved range, which a bound or a dominance rule covered.</summary>
    public BigInteger SetsPruned => pruned.Value;

    /// <summary>The sets and partial sets looked at: a measure of the work done.</summary>
    public long Steps { get; }

    private static BigInteger SetsUpTo(int n, int failures)
    {
        if (failures > n / 2)
            return (BigInteger.One << n) - SetsUpTo(n, n - failures - 1);
        BigInteger total = 0;
        BigInteger ofSize = 1;
        for (int k = 0; k <= failures; k++)
        {
            total += ofSize;
            ofSize = ofSize * (n - k) / (k + 1);
        }

        return total;
    }
}
