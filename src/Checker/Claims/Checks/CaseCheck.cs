using System.Text.Json;
using SpannerVerify.Checker.Claims.Checks;

namespace SpannerVerify.Checker;

/// <summary>
/// Checks a conclusion in every case of a domain that meets a hypothesis. This is the one runner of exhaustive and
/// sampled checks. The cases are numbered, and threads take them in consecutive chunks. Only the cases up to the first
/// broken one are counted, so a finished run does not depend on the threads. That case is then shrunk for as long as a
/// simpler one is broken too. The time is one evaluation for each case, and those of the shrinking.
/// </summary>
/// <typeparam name="T">One case.</typeparam>
/// <param name="name">What is checked, in words.</param>
/// <param name="domain">The cases, given the size and the seed of the run.</param>
/// <param name="conclusion">Whether it holds in a case, how tightly, and whether that says anything.</param>
public sealed class CaseCheck<T>(string name, Func<ClaimOptions, Domain<T>> domain, Func<T, Bound> conclusion)
    : ClaimCheck(name)
{
    /// <summary>By default every case meets it.</summary>
    public Func<T, bool>? Hypothesis { get; init; }

    internal override Bound? Judge(string json) =>
        Try(JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web)!).Bound;

    private protected override ClaimCheckResult Examine(ClaimOptions options, CancellationToken cancellation)
    {
        var cases = options.Samples is { } samples ? domain(options).Sample(samples, options.Seed) : domain(options);
        var tallies = CountInChunks(cases, Workers.Count(options.Threads), cancellation);
        var best = tallies.Where(tally => tally.Tightest is not null).MaxBy(tally => tally.Ratio);
        var basis = cases.IsSampled ? ClaimBasis.Samples : ClaimBasis.FiniteRange;
        var result = new ClaimCheckResult(Name, cases.Range, basis)
        {
            Cases = tallies.Sum(tally => tally.Cases),
            NonVacuousCases = tallies.Sum(tally => tally.NonVacuous),
            IsFinished = tallies.Sum(tally => tally.Cases) == cases.Count,
            Tightest = best is { Tightest: { } index } ? Describe(cases.At(index), best.Ratio, fault: null) : null,
        };
        if (tallies is not [.., { Broken: true } last])
            return result;

        var broken = Shrink(cases, cases.At(last.From + last.Cases - 1));
        var (bound, fault) = Try(broken);
        result.Counterexample = Describe(broken, bound?.Ratio ?? 0, fault);
        result.Error = fault is null or Violation ? null : Describe(fault);
        return result;
    }

    /// <summary>Chunks are taken in order and each is finished, so the result does not depend on the threads.</summary>
    private List<Tally> CountInChunks(Domain<T> cases, int threads, CancellationToken cancellation)
    {
        long size = Math.Clamp(cases.Count / 256, 1, 1 << 16);
        long taken = 0;
        List<Tally> tallies = [];
        bool refuted = false;
        Workers.Run(threads, (_, stop) =>
        {
            while (!Volatile.Read(ref refuted) && !stop.IsCancellationRequested)
            {
                long from = Interlocked.Add(ref taken, size) - size;
                if (from >= cases.Count)
                    return;
                var tally = Count(cases, from, Math.Min(cases.Count, from + size));
                lock (tallies)
                {
                    tallies.Add(tally);
                    refuted |= tally.Broken;
                }
            }
        }, cancellation);

        tallies.Sort((a, b) => a.From.CompareTo(b.From));
        return refuted ? tallies[..(tallies.FindIndex(tally => tally.Broken) + 1)] : tallies;
    }

    private Tally Count(Domain<T> cases, long from, long to)
    {
        var tally = new Tally { From = from };
        try
        {
            Count(cases, to, tally);
        }
        catch (Exception exception) when (IsRefutedBy(exception))
        {
            tally.NonVacuous++;
            tally.Broken = true;
        }

        return tally;
    }

    // This runs hundreds of millions of times, and is faster outside a try block.
    private void Count(Domain<T> cases, long to, Tally tally)
    {
        for (long index = tally.From; index < to && !tally.Broken; index++)
        {
            tally.Cases++;
            var given = cases.At(index);
            if (Hypothesis is not null && !Hypothesis(given))
                continue;
            var bound = conclusion(given);
            if (!bound.IsVacuous && (tally.NonVacuous == 0 || bound.Ratio > tally.Ratio))
            {
                tally.Tightest = index;
                tally.Ratio = bound.Ratio;
            }

            tally.NonVacuous += bound.IsVacuous ? 0 : 1;
            tally.Broken = !bound.Holds;
        }
    }

    /// <summary>
    /// The conclusion, which is null outside the hypothesis, and any exception that stands for a broken one.
    /// </summary>
    private (Bound? Bound, Exception? Fault) Try(T given)
    {
        try
        {
            return (Hypothesis is null || Hypothesis(given) ? conclusion(given) : null, null);
        }
        catch (Exception exception) when (IsRefutedBy(exception))
        {
            return (Bound.That(false), exception);
        }
    }

    private T Shrink(Domain<T> cases, T broken)
    {
        while (cases.Smaller(broken).Where(IsBroken).Take(1).ToArray() is [var next])
            broken = next;
        return broken;

        bool IsBroken(T given) => Try(given).Bound is { Holds: false };
    }

    private ClaimCase Describe(T given, double ratio, Exception? fault) => new(
        fault is null ? given?.ToString() ?? "" : $"{given}: {Describe(fault)}",
        ratio,
        Id is null ? null : JsonSerializer.Serialize(given, JsonSerializerOptions.Web));

    /// <summary>The cases from one number on, up to the first that is broken.</summary>
    private sealed class Tally
    {
        public long From { get; init; }

        public long Cases { get; set; }

        public long NonVacuous { get; set; }

        public long? Tightest { get; set; }

        public double Ratio { get; set; }

        public bool Broken { get; set; }
    }
}
