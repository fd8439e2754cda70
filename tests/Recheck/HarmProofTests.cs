using System.Numerics;
using SpannerVerify.Recheck.Rules;
using SpannerVerify.Search.Covers;
using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Tests;

public class HarmProofTests
{
    private const int Part = 0, Branch = 1, Cliques = 2, Dominated = 3, Whole = 1 << 20;

    private static readonly (int, int)[] Pentagon = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)];

    [Test]
    public void WhatIsWanted_IsShownIfItIsTrue() => Seeded.ForAll(300, random =>
    {
        var (live, bad) = Draw(random, random.Next(15));
        int loss = LossByEnumeration(live, bad);
        int wanted = loss + random.Next(-2, 2);
        var (shown, proof) = Prove(live, bad, wanted, new Budget(long.MaxValue, default));
        Assert.That(shown, Is.InRange(Math.Min(wanted, loss), loss));
        Assert.That(Follow(live, bad, proof), Is.EqualTo(shown));
    });

    [Test]
    public void AProofCutShort_IsWholeAndShowsLess() => Seeded.ForAll(15, random =>
    {
        var (live, bad) = Draw(random, random.Next(50, 80));
        var (pairs, survivors) = Rows(live, bad);
        int loss = (int)new VertexCover(live.Length).Solve(pairs, survivors, long.MaxValue, default).AtLeast;
        Budget[] efforts =
        [
            new(long.MaxValue, new CancellationToken(canceled: true)),
            new(random.Next(100_000), default),
            new(long.MaxValue, default),
        ];
        foreach (var effort in efforts)
        {
            var (shown, proof) = Prove(live, bad, loss, effort);
            Assert.That(shown, effort.IsSpent ? Is.AtMost(loss) : Is.EqualTo(loss));
            Assert.That(Follow(live, bad, proof), Is.EqualTo(shown));
        }
    });

    [Test]
    public void ManyComponents_AreBoundedApart()
    {
        (int, int)[] bad = [.. Enumerable.Range(0, 1500).Select(v => (v, v % 5 == 4 ? v - 4 : v + 1))];
        bool[] live = [.. Enumerable.Repeat(true, 2000)];
        var (_, proof) = Prove(live, bad, 900, new Budget(10_000_000, default));
        Assert.That(Follow(live, bad, proof), Is.EqualTo(900));
    }

    [Test]
    public void Forgeries_NeverShowMoreThanTheLoss() => Seeded.ForAll(400, random =>
    {
        var (live, bad) = Draw(random, random.Next(4, 12));
        var (_, proof) = Prove(live, bad, live.Length, new Budget(long.MaxValue, default));
        if (random.Next(2) == 0)
            bad = [.. bad.Where(_ => random.Next(6) > 0)];
        else if (proof.Count > 0)
            proof[random.Next(proof.Count)] = random.Next(live.Length);
        try
        {
            using var reader = Reader(proof);
            Assert.That(HarmRules.LeastLoss(reader, live, bad), Is.AtMost(LossByEnumeration(live, bad)));
        }
        catch (FormatException)
        {
            // To be rejected is as good.
        }
    });

    [Test]
    public void HalfPrices_BoundAPentagon()
    {
        var cliques = Pentagon.SelectMany(pair => new[] { Whole / 2, 2, pair.Item1, pair.Item2 });
        Assert.That(OnPentagon([Cliques, 2, .. cliques, 0]), Is.EqualTo(3));
        Assert.That(() => OnPentagon([Cliques, 1, .. cliques, 0]), Throws.TypeOf<FormatException>());
    }

    [TestCase("good pair", Cliques, 5, Whole, 2, 0, 2, 0)]
    [TestCase("good pair", Cliques, 5, Whole, 2, 0, 0, 0)]
    [TestCase("stand-in", Dominated, 0, 1)]
    [TestCase("stand-in", Dominated, 0, 0)]
    [TestCase("stand-in", Part, 2, 0, 2, Dominated, 0, 2)]
    [TestCase("stand-in", Part, 1, 0, Dominated, 0, 1)]
    [TestCase("out of range", Branch, 5)]
    public void AFalseStep_IsRejected(string fault, params int[] proof) =>
        Assert.That(() => OnPentagon([.. proof]), Throws.TypeOf<FormatException>().With.Message.Contains(fault));

    [Test]
    public void DeepNesting_IsRejected() =>
        AFalseStep_IsRejected("nested", [.. Enumerable.Repeat<int[]>([Part, 1, 0], 300).SelectMany(step => step)]);

    private static int OnPentagon(List<int> proof) => Follow([true, true, true, true, true], Pentagon, proof);

    private static (bool[] Live, (int U, int V)[] Bad) Draw(Random random, int count)
    {
        bool[] live = [.. Enumerable.Range(0, count).Select(_ => random.Next(10) > 0)];
        double density = (2 + (4 * random.NextDouble())) / count;
        var bad = from u in Enumerable.Range(0, count)
                  from v in Enumerable.Range(0, u)
                  where live[u] && live[v] && random.NextDouble() < density
                  select (u, v);
        return (live, [.. bad]);
    }

    private static int LossByEnumeration(bool[] live, (int U, int V)[] bad) => Enumerable.Range(0, 1 << live.Length)
        .Where(harmed => Array.TrueForAll(bad, pair => (harmed & ((1 << pair.U) | (1 << pair.V))) != 0))
        .Min(harmed => BitOperations.PopCount((uint)harmed));

    private static (PairSet Pairs, ulong[] Live) Rows(bool[] live, (int U, int V)[] bad)
    {
        var pairs = new PairSet(live.Length);
        Array.ForEach(bad, pair => pairs.Add(pair.U, pair.V));
        return (pairs, Bits.AllBut(live.Length, [.. Enumerable.Range(0, live.Length).Where(v => !live[v])]));
    }

    private static (int Shown, List<int> Proof) Prove(bool[] live, (int, int)[] bad, int wanted, Budget effort)
    {
        var file = new MemoryStream();
        var writer = new ProofWriter(new ProofLog(file));
        var (pairs, survivors) = Rows(live, bad);
        int shown = HarmProof.Write(writer, pairs, survivors, wanted, effort);
        writer.Commit();
        using var reader = new ProofReader(new MemoryStream(file.ToArray()), default);
        List<int> numbers = [];
        while (reader.HasMore)
            numbers.Add(reader.Number(int.MaxValue));
        return (shown, numbers);
    }

    private static ProofReader Reader(List<int> proof)
    {
        var file = new MemoryStream();
        var writer = new ProofWriter(new ProofLog(file));
        proof.ForEach(number => writer.Write(number));
        writer.Commit();
        return new ProofReader(new MemoryStream(file.ToArray()), default);
    }

    private static int Follow(bool[] live, (int, int)[] bad, List<int> proof)
    {
        using var reader = Reader(proof);
        int loss = HarmRules.LeastLoss(reader, live, bad);
        Assert.That(reader.HasMore, Is.False);
        return loss;
    }
}
