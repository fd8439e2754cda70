using System.Text.Json;

namespace SpannerVerify.Checker;

/// <summary>One part of a <see cref="Claim"/>: a <see cref="CaseCheck{T}"/> or a <see cref="RealCheck"/>.</summary>
public abstract class ClaimCheck
{
    private protected ClaimCheck(string name) => Name = name;

    /// <summary>What is checked, in words.</summary>
    public string Name { get; }

    internal abstract ClaimCheckResult Run(ClaimOptions options, CancellationToken cancellation);

    /// <summary>Judges a stored case again. Null when its hypothesis is not met.</summary>
    internal virtual Bound? Judge(string json) => null;
}

/// <summary>For every case of a domain that meets a hypothesis, a conclusion. This is the one runner of exhaustive and sampled checks.</summary>
/// <typeparam name="T">One case.</typeparam>
/// <param name="name">What is checked, in words.</param>
/// <param name="domain">The cases, given the size and the seed of the run.</param>
/// <param name="conclusion">Whether it holds in a case, how tightly, and whether that says anything.</param>
public sealed class CaseCheck<T>(string name, Func<ClaimOptions, Domain<T>> domain, Func<T, Bound> conclusion) : ClaimCheck(name)
{
    /// <summary>By default every case meets it.</summary>
    public Func<T, bool>? Hypothesis { get; init; }

    /// <summary>Whether cases survive a round trip through JSON. Only the paper's claims promise that.</summary>
    internal bool IsStorable { get; init; }

    internal override Bound? Judge(string json) => Judge(JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web)!);

    internal override ClaimCheckResult Run(ClaimOptions options, CancellationToken cancellation)
    {
        var cases = options.Samples is { } samples ? domain(options).Sample(samples, options.Seed) : domain(options);

        // Chunks are taken in order and each is finished, so the result does not depend on the threads.
        long size = Math.Clamp(cases.Count / 256, 1, 1 << 16), chunks = (cases.Count + size - 1) / size, taken = 0;
        List<Tally> tallies = [];
        bool refuted = false;
        Workers.Run(new CheckOptions { Threads = options.Threads }.ThreadCount, (_, stop) =>
        {
            while (!Volatile.Read(ref refuted) && !stop.IsCancellationRequested && Interlocked.Increment(ref taken) - 1 is long chunk && chunk < chunks)
            {
                var tally = Count(cases, chunk * size, Math.Min(cases.Count, (chunk + 1) * size));
                lock (tallies)
                {
                    tallies.Add(tally);
                    refuted |= tally.Broken;
                }
            }
        }, cancellation);

        tallies.Sort((a, b) => a.From.CompareTo(b.From));
        tallies = [.. tallies.Take(refuted ? tallies.FindIndex(tally => tally.Broken) + 1 : tallies.Count)];
        long seen = tallies.Sum(tally => tally.Cases);
        return new ClaimCheckResult(Name, cases.Range)
        {
            Cases = seen,
            NonVacuousCases = tallies.Sum(tally => tally.NonVacuous),
            Support = seen < cases.Count ? ClaimVerdict.Undecided : cases.IsSampled ? ClaimVerdict.Tested : ClaimVerdict.Proved,
            Tightest = tallies.Where(tally => tally.NonVacuous > 0).MaxBy(tally => tally.Ratio) is { } best ? Describe(cases.At(best.Tightest)) : null,
            Counterexample = refuted ? Describe(Shrink(cases, cases.At(tallies[^1].From + tallies[^1].Cases - 1))) : null,
        };
    }

    private Bound? Judge(T given) => Hypothesis is null || Hypothesis(given) ? conclusion(given) : null;

    private Tally Count(Domain<T> cases, long from, long to)
    {
        var (nonVacuous, tightest, ratio) = (0L, from, double.NegativeInfinity);
        for (long index = from; index < to; index++)
        {
            if (Judge(cases.At(index)) is not { } bound)
                continue;
            nonVacuous += bound.IsVacuous ? 0 : 1;
            if (!bound.IsVacuous && bound.Ratio > ratio)
                (tightest, ratio) = (index, bound.Ratio);
            if (!bound.Holds)
                return new Tally(from, index - from + 1, nonVacuous, tightest, ratio, Broken: true);
        }

        return new Tally(from, to - from, nonVacuous, tightest, ratio, Broken: false);
    }

    private T Shrink(Domain<T> cases, T broken)
    {
        while (cases.Smaller(broken).Where(smaller => Judge(smaller) is { Holds: false }).Take(1).ToArray() is [var next])
            broken = next;
        return broken;
    }

    private ClaimCase Describe(T given) =>
        new(given?.ToString() ?? "", Judge(given)?.Ratio ?? 0, IsStorable ? JsonSerializer.Serialize(given, JsonSerializerOptions.Web) : null);

    private sealed record Tally(long From, long Cases, long NonVacuous, long Tightest, double Ratio, bool Broken);
}
