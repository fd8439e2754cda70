using System.Runtime.InteropServices;
using System.Security.Cryptography;
using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Recheck.Rules;

/// <summary>What a tree says of one of its nodes.</summary>
internal enum TreeRule
{
    Skip,
    SplitAt,
    SplitOff,
    AllDown,
    GoodSet,
    Fragile,
    Charges,
}

/// <summary>The units at some places of the order, of which exactly this many fail.</summary>
internal readonly record struct Group(int Start, int End, int Failures);

/// <summary>
/// Follows trees that branch over all the sets of k units. A node is a list of groups, and stands for every set with
/// those counts. It is closed when a leaf bounds the loss of all its sets, or when the children of a split are closed.
/// A tree may skip nodes that another tree closes, so the nodes that are left half done are remembered by name.
/// </summary>
internal sealed class TreeRules(PlainProblem problem, Claim claim, ProofReader proof)
{
    private const long Closed = -1;
    private const int MostRemembered = 5_000_000;

    private readonly Dictionary<(long Parent, string Split, int OnLeft), long> children = [];
    private readonly Dictionary<int, long> roots = [];
    private readonly List<Group> groups = [];
    private readonly Lazy<ChargeRules> charges = new(() => new ChargeRules(problem, proof));
    private int[] order = [.. Enumerable.Range(0, problem.Units.Count)];
    private long lastName;
    private int failures;

    public FragileRules Fragile
    {
        get => problem.Graph.IsDirected ? throw new FormatException("fragile pairs take no directions") : field;
    } = new(problem, proof);

    public bool Bounds(int size) => roots.GetValueOrDefault(size) == Closed;

    /// <summary>In another order the same splits would mean other sets, so what was half done is forgotten.</summary>
    public void FollowOrder()
    {
        int[] given = Array.ConvertAll(order, _ => proof.Number(order.Length));
        Require(given.Distinct().Count() == given.Length, "an order repeats a unit");
        if (!given.SequenceEqual(order))
            children.Clear();
        order = given;
    }

    public void FollowTree()
    {
        failures = proof.Number(order.Length + 1);
        groups.Clear();
        groups.Add(new Group(0, order.Length, failures));
        bool isNeeded = failures <= claim.Range && claim.Allowed(failures) < problem.MostLoss(failures);
        roots[failures] = Follow(isNeeded ? roots.GetValueOrDefault(failures, ++lastName) : Closed);
    }

    /// <summary>Takes the node's name, and returns it unless the node is now closed.</summary>
    private long Follow(long name)
    {
        switch ((TreeRule)proof.Number(int.MaxValue))
        {
            case TreeRule.Skip:
                return name;
            case TreeRule.SplitAt:
                int middle = proof.Number(order.Length);
                return Split(name, split: $"at {middle}", GroupAt(middle), middle);
            case TreeRule.SplitOff:
                return SplitOff(name);
            case TreeRule.AllDown:
                return name == Closed || LossWithAllDown() <= claim.Allowed(failures) ? Closed : name;
            case TreeRule.GoodSet:
                bool[] givenUp = proof.Set(problem.Graph.Count);
                return name == Closed || HarmOutside(givenUp) <= claim.Allowed(failures) ? Closed : name;
            case TreeRule.Fragile:
                var cover = Fragile.Vertices();
                return name == Closed || HarmByShares(cover) <= claim.Allowed(failures) ? Closed : name;
            case TreeRule.Charges when name == Closed:
                charges.Value.Skip();
                return Closed;
            case TreeRule.Charges:
                return LossByCharges() <= claim.Allowed(failures) ? Closed : name;
            default:
                throw new FormatException("a tree has a rule that is not known");
        }
    }

    private int GroupAt(int place) => groups.FindIndex(group => group.Start <= place && place < group.End);

    /// <summary>Moves some units of one group to its front for a while, and cuts it behind them.</summary>
    private long SplitOff(long name)
    {
        int[] units = new int[1 + proof.Number(order.Length)];
        int[] places = new int[units.Length];
        for (int i = 0; i < units.Length; i++)
            units[i] = proof.Number(order.Length);
        int index = GroupAt(Array.IndexOf(order, units[0]));
        var (start, end, _) = groups[index];
        Require(2 * units.Length <= end - start, "a split takes more than half of its group");
        for (int i = 0; i < units.Length; i++)
        {
            places[i] = Array.IndexOf(order, units[i], start + i, end - start - i);
            Require(places[i] >= 0, "a split takes a unit from outside its group");
            Swap(start + i, places[i]);
        }

        name = Split(name, split: Name(units), index, middle: start + units.Length);
        for (int i = units.Length - 1; i >= 0; i--)
            Swap(start + i, places[i]);
        return name;
    }

    // A long name would take more memory than the proof does.
    private static string Name(int[] units) => units is [var unit]
        ? $"on {unit}"
        : Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(units.AsSpan())));

    private void Swap(int i, int j) => (order[i], order[j]) = (order[j], order[i]);

    /// <summary>
    /// Cuts a group in two. Its children share out its failures in every way, most on the left first.
    /// </summary>
    private long Split(long name, string split, int index, int middle)
    {
        var (start, end, count) = groups[index];
        Require(start < middle && middle < end, "a split leaves a half empty");
        List<(int OnLeft, long Name)> followed = [];
        for (int onLeft = Math.Min(count, middle - start); onLeft >= Math.Max(0, count - (end - middle)); onLeft--)
        {
            groups[index] = new Group(start, middle, onLeft);
            groups.Add(new Group(middle, end, count - onLeft));
            bool wasMet = children.Remove((name, split, onLeft), out long child);
            followed.Add((onLeft, Follow(name == Closed ? Closed : wasMet ? child : ++lastName)));
            groups.RemoveAt(groups.Count - 1);
        }

        groups[index] = new Group(start, end, count);
        if (followed.TrueForAll(child => child.Name == Closed))
            return Closed;
        Require(children.Count < MostRemembered, "it leaves too many branches half done");
        followed.ForEach(child => children[(name, split, child.OnLeft)] = child.Name);
        return name;
    }

    private (bool[] Down, bool[] Cut) OutageOf(Predicate<Group> isWanted)
    {
        List<int> units = [];
        foreach (var group in groups.FindAll(isWanted))
            units.AddRange(order.AsSpan(group.Start..group.End));
        return problem.Units.Outage([.. units]);
    }

    /// <summary>Lost pairs never fall as more fails, and on a line neither do the places that a path misses.</summary>
    private long LossWithAllDown()
    {
        var (down, cut) = OutageOf(group => group.Failures > 0);
        long loss = problem.PlainLoss(down, cut) ?? throw new FormatException("a leaf does not suit the measure");
        return problem.CountsHarm ? loss + down.Count(true) - failures : loss;
    }

    /// <summary>
    /// The vertices that are not given up on must reach one another through what cannot fail. Those that survive are
    /// then good with one another, so only the survivors among the rest need be harmed.
    /// </summary>
    private long HarmOutside(bool[] givenUp)
    {
        Require(problem.CountsHarm && problem.Graph.Line is null, "a leaf does not suit the measure");
        var (atRisk, cut) = OutageOf(group => group.Failures > 0);
        bool[] down = [.. atRisk];
        for (int v = 0; v < down.Length; v++)
            down[v] &= givenUp[v];
        for (int first = 0; first < down.Length; first += PlainPairs.Batch)
        {
            ulong[] lost = problem.Pairs.Lost(first, down, atRisk, cut);
            ulong sources = 0;
            for (int v = first; v < down.Length; v++)
            {
                Require(givenUp[v] || (lost[v] & sources) == 0, "a set that is said to stay good has a bad pair");
                sources |= givenUp[v] || v >= first + PlainPairs.Batch ? 0 : 1UL << (v - first);
            }
        }

        // Where all are given up on, any one survivor can be spared.
        return givenUp.Count(true) - SurelyDown(givenUp) - (givenUp.Contains(false) ? 0 : 1);
    }

    private long HarmByShares(HashSet<int> cover)
    {
        bool[] down = OutageOf(group => group.Failures == group.End - group.Start).Down;
        return Fragile.Harm(cover, down, atRisk: OutageOf(group => group.Failures > 0).Down, failures);
    }

    private Int128 LossByCharges()
    {
        static bool IsOpen(Group group) => group.Failures > 0 && group.Failures < group.End - group.Start;
        bool[] down = OutageOf(group => group.Failures == group.End - group.Start).Down;
        return charges.Value.Loss(down, OutageOf(IsOpen).Down, groups.Where(IsOpen).Sum(group => group.Failures));
    }

    /// <summary>A number of these vertices that every set of the node takes down.</summary>
    private int SurelyDown(bool[] among)
    {
        int sum = 0;
        int most = 0;
        foreach (var (start, end, count) in groups.FindAll(group => group.Failures > 0))
        {
            int[] taken = Array.ConvertAll(order[start..end], unit => Taken(problem.Units.Vertices(unit)));
            sum += Math.Max(0, count - taken.Count(0));
            most = Math.Max(most, taken.Min());
        }

        // Other units may share their vertices, so their groups do not add up.
        if (problem.Units.AreVertices)
            return sum;
        bool[] down = OutageOf(group => group.Failures == group.End - group.Start).Down;
        return Math.Max(most, down.Where((isDown, v) => isDown && among[v]).Count());

        int Taken(int[] vertices) => vertices.Count(v => among[v]);
    }
}
