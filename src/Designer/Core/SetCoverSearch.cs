using System.Runtime.InteropServices;
using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Designer;

/// <summary>
/// Holds a choice of links, and searches locally for a cheap one that meets every known cut. This is weighted set
/// cover, with the cuts as elements and the links as sets. Cuts that stay unmet gain weight, which pushes the search
/// out of local minima. The search is a heuristic, so its failure proves nothing.
/// <para>
/// Counts and scores are kept up to date. Flipping a link visits the cuts that list it, and the links of each cut that
/// becomes met or unmet. One instance serves one thread.
/// </para>
/// </summary>
internal sealed class SetCoverSearch(CutPool cuts, double[] costs, SeededRandom random)
{
    private readonly List<Cut> known = [];
    private readonly List<State> states = [];
    private readonly List<int> unmet = [];
    private readonly List<int> chosen = [];
    private readonly List<int>[] cutsOf = [.. costs.Select(_ => new List<int>())];
    private readonly bool[] isChosen = new bool[costs.Length];
    private readonly long[] flippedAt = new long[costs.Length];

    // For a chosen link, the weight that it alone meets. For another, the unmet weight that it would meet.
    private readonly long[] scores = new long[costs.Length];
    private long step;

    public int[] Chosen => [.. chosen];

    public double Cost => chosen.Sum(link => costs[link]);

    public bool MeetsAll => unmet.Count == 0;

    /// <summary>Takes in the cuts that have been found since the last call.</summary>
    public void Update()
    {
        foreach (var cut in cuts.From(known.Count))
        {
            var state = new State { Weight = 1 };
            foreach (int link in cut.Links)
            {
                cutsOf[link].Add(known.Count);
                if (isChosen[link])
                {
                    state.Count++;
                    state.Xor ^= link;
                }
            }

            known.Add(cut);
            states.Add(state);
            if (state.Count == 0)
                MarkUnmet(known.Count - 1);
            else if (state.Count == 1)
                scores[state.Xor]++;
        }
    }

    public void Choose(int[] links)
    {
        foreach (int link in chosen.Except(links).Concat(links.Except(chosen)).ToArray())
            Flip(link);
    }

    /// <summary>A known cut that this chosen link alone meets, or null.</summary>
    public Cut? OnlyMetBy(int link)
    {
        if (scores[link] == 0)
            return null;
        var metOnce = cutsOf[link].Where(cut => states[cut].Count == 1).Select(cut => known[cut]);
        return metOnce.MinBy(cut => cut.Failed.Length);
    }

    /// <summary>
    /// Adds links until every known cut is met, and then that many more of those that the last unmet cuts list.
    /// </summary>
    public void Complete(int extra)
    {
        int[] listed = [.. unmet.SelectMany(cut => known[cut].Links)];
        while (!MeetsAll)
            Flip(BestAddition(spared: -1));
        for (int i = 0; i < extra && listed.Length > 0; i++)
        {
            int link = listed[random.Below(listed.Length)];
            if (!isChosen[link])
                Flip(link);
        }
    }

    /// <summary>The less needed of two chosen links taken at random.</summary>
    public int LittleNeeded() => Enumerable.Range(0, 2)
        .Select(_ => chosen[random.Below(chosen.Count)])
        .MinBy(link => scores[link] / costs[link]);

    /// <summary>
    /// Adds links, but not the one spared, until every known cut is met. False as soon as that would cost more than the
    /// most.
    /// </summary>
    public bool Repair(int spared, double most)
    {
        while (!MeetsAll)
        {
            double left = most - Cost;
            int link = RandomUnmetCut().Links
                .Where(link => link != spared && costs[link] <= left)
                .DefaultIfEmpty(-1)
                .MaxBy(link => (link < 0 ? 0 : scores[link], random.Next()));
            if (link < 0)
                return false;
            Flip(link);
        }

        return true;
    }

    /// <summary>
    /// Looks, for that many steps, for a choice that meets every known cut and costs less than the limit.
    /// </summary>
    public bool Search(double limit, int steps)
    {
        int added = -1;
        for (int taken = 0; taken < steps; taken++)
        {
            while (chosen.Count > 0 && Cost >= limit)
                Flip(BestRemoval(spared: added));
            if (MeetsAll)
                return Cost < limit;
            foreach (int cut in unmet)
            {
                CollectionsMarshal.AsSpan(states)[cut].Weight++;
                Credit(cut, 1);
            }

            int removed = chosen.Count > 0 && Cost + costs[0] >= limit ? BestRemoval(spared: added) : -1;
            if (removed >= 0)
                Flip(removed);
            added = BestAddition(spared: removed);
            Flip(added);
        }

        return false;
    }

    public void Flip(int link)
    {
        bool adding = !isChosen[link];
        isChosen[link] = adding;
        step++;
        flippedAt[link] = step;
        if (adding)
            chosen.Add(link);
        else
            chosen.Remove(link);
        var all = CollectionsMarshal.AsSpan(states);
        foreach (int cut in CollectionsMarshal.AsSpan(cutsOf[link]))
        {
            ref var state = ref all[cut];
            int others = adding ? state.Count : state.Count - 1;
            int other = adding ? state.Xor : state.Xor ^ link;
            state.Count += adding ? 1 : -1;
            state.Xor ^= link;
            if (others == 1)
            {
                scores[other] += adding ? -state.Weight : state.Weight;
            }
            else if (others == 0)
            {
                scores[link] += adding ? state.Weight : -state.Weight;
                if (adding)
                    MarkMet(cut);
                else
                    MarkUnmet(cut);
            }
        }
    }

    private int BestRemoval(int spared) =>
        chosen.MinBy(link => (link == spared, scores[link] / costs[link], flippedAt[link]));

    private int BestAddition(int spared) => RandomUnmetCut().Links
        .MinBy(link => (link == spared, -scores[link] / costs[link], flippedAt[link], random.Next()));

    private Cut RandomUnmetCut() => known[unmet[random.Below(unmet.Count)]];

    private void MarkUnmet(int cut)
    {
        CollectionsMarshal.AsSpan(states)[cut].Slot = unmet.Count;
        unmet.Add(cut);
        Credit(cut, states[cut].Weight);
    }

    private void MarkMet(int cut)
    {
        int slot = states[cut].Slot;
        int moved = unmet[^1];
        unmet[slot] = moved;
        CollectionsMarshal.AsSpan(states)[moved].Slot = slot;
        unmet.RemoveAt(unmet.Count - 1);
        Credit(cut, -states[cut].Weight);
    }

    private void Credit(int cut, long weight)
    {
        foreach (int link in known[cut].Links)
            scores[link] += weight;
    }

    /// <summary>
    /// How many chosen links meet a cut, and the XOR of their numbers, which names the link when there is one.
    /// </summary>
    private record struct State(int Count, int Xor, int Weight, int Slot);
}
