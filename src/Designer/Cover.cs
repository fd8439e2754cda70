using System.Runtime.InteropServices;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>
/// A choice of links, and a local search for a cheap one that meets every known need. Needs that stay unmet gain weight, which
/// pushes the search out of local minima. One instance serves one thread.
/// </summary>
internal sealed class Cover(Needs needs, double[] costs, SeededRandom random)
{
    private readonly List<Need> known = [];
    private readonly List<State> states = [];
    private readonly List<int> unmet = [];
    private readonly List<int> chosen = [];
    private readonly List<int>[] needsOf = [.. costs.Select(_ => new List<int>())];
    private readonly bool[] isChosen = new bool[costs.Length];
    private readonly long[] flippedAt = new long[costs.Length];

    // For a chosen link, the weight that it alone meets. For another, the unmet weight that it would meet.
    private readonly long[] scores = new long[costs.Length];
    private long step;

    public int[] Chosen => [.. chosen];

    public double Cost => chosen.Sum(link => costs[link]);

    public bool MeetsAll => unmet.Count == 0;

    /// <summary>Takes in the needs that have been found since the last call.</summary>
    public void Update()
    {
        foreach (var need in needs.From(known.Count))
        {
            var state = new State { Weight = 1 };
            foreach (int link in need.Links)
            {
                needsOf[link].Add(known.Count);
                (state.Count, state.Xor) = isChosen[link] ? (state.Count + 1, state.Xor ^ link) : (state.Count, state.Xor);
            }

            known.Add(need);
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

    /// <summary>A known need that this chosen link alone meets, or null.</summary>
    public Need? OnlyMetBy(int link) =>
        scores[link] == 0 ? null : needsOf[link].Where(need => states[need].Count == 1).Select(need => known[need]).MinBy(need => need.Failed.Length);

    /// <summary>Adds links until every known need is met, and then that many more of those that the last unmet needs list.</summary>
    public void Complete(int extra)
    {
        int[] listed = [.. unmet.SelectMany(need => known[need].Links)];
        while (!MeetsAll)
            Flip(BestAddition(spared: -1));
        for (int i = 0; i < extra && listed.Length > 0; i++)
        {
            if (listed[random.Below(listed.Length)] is int link && !isChosen[link])
                Flip(link);
        }
    }

    /// <summary>The less needed of two chosen links taken at random.</summary>
    public int LittleNeeded() => Enumerable.Range(0, 2).Select(_ => chosen[random.Below(chosen.Count)]).MinBy(link => scores[link] / costs[link]);

    /// <summary>Adds links, but not the one spared, until every known need is met. False as soon as that would cost more than the most.</summary>
    public bool Mend(int spared, double most)
    {
        while (!MeetsAll)
        {
            double left = most - Cost;
            int link = known[unmet[random.Below(unmet.Count)]].Links.Where(link => link != spared && costs[link] <= left)
                .DefaultIfEmpty(-1).MaxBy(link => (link < 0 ? 0 : scores[link], random.Next()));
            if (link < 0)
                return false;
            Flip(link);
        }

        return true;
    }

    /// <summary>Looks, for that many steps, for a choice that meets every known need and costs less than the limit.</summary>
    public bool Search(double limit, int steps)
    {
        for (int added = -1; steps-- > 0;)
        {
            while (chosen.Count > 0 && Cost >= limit)
                Flip(BestRemoval(spared: added));
            if (MeetsAll)
                return Cost < limit;
            foreach (int need in unmet)
            {
                CollectionsMarshal.AsSpan(states)[need].Weight++;
                Credit(need, 1);
            }

            int removed = chosen.Count > 0 && Cost + costs[0] >= limit ? BestRemoval(spared: added) : -1;
            if (removed >= 0)
                Flip(removed);
            Flip(added = BestAddition(spared: removed));
        }

        return false;
    }

    public void Flip(int link)
    {
        bool adding = isChosen[link] ^= true;
        flippedAt[link] = ++step;
        if (adding)
            chosen.Add(link);
        else
            chosen.Remove(link);
        var all = CollectionsMarshal.AsSpan(states);
        foreach (int need in CollectionsMarshal.AsSpan(needsOf[link]))
        {
            ref var state = ref all[need];
            int others = adding ? state.Count++ : --state.Count, other = adding ? state.Xor : state.Xor ^ link;
            state.Xor ^= link;
            if (others == 1)
            {
                scores[other] += adding ? -state.Weight : state.Weight;
            }
            else if (others == 0)
            {
                scores[link] += adding ? state.Weight : -state.Weight;
                if (adding)
                    MarkMet(need);
                else
                    MarkUnmet(need);
            }
        }
    }

    private int BestRemoval(int spared) => chosen.MinBy(link => (link == spared, scores[link] / costs[link], flippedAt[link]));

    private int BestAddition(int spared) =>
        known[unmet[random.Below(unmet.Count)]].Links.MinBy(link => (link == spared, -scores[link] / costs[link], flippedAt[link], random.Next()));

    private void MarkUnmet(int need)
    {
        CollectionsMarshal.AsSpan(states)[need].Slot = unmet.Count;
        unmet.Add(need);
        Credit(need, states[need].Weight);
    }

    private void MarkMet(int need)
    {
        int slot = states[need].Slot;
        CollectionsMarshal.AsSpan(states)[unmet[slot] = unmet[^1]].Slot = slot;
        unmet.RemoveAt(unmet.Count - 1);
        Credit(need, -states[need].Weight);
    }

    private void Credit(int need, long weight)
    {
        foreach (int link in known[need].Links)
            scores[link] += weight;
    }

    /// <summary>How many chosen links meet a need, and the XOR of their numbers, which names the link when there is one.</summary>
    private record struct State(int Count, int Xor, int Weight, int Slot);
}
