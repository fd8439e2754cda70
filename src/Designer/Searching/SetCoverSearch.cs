using System.Runtime.InteropServices;
using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Searching;

/// <summary>
/// Holds a choice of links, and searches locally for a cheap one that meets every known cut. This is weighted set
/// cover, with the cuts as elements and the links as sets. Cuts that stay unmet gain weight, which pushes the search
/// out of local minima. The search is a heuristic, so its failure proves nothing.
/// <para>
/// Counts and scores are kept up to date. Flipping a link visits the cuts that list it, and the links of each cut that
/// becomes met or unmet. One instance serves one thread.
/// </para>
/// </summary>
internal sealed class SetCoverSearch(CutPool cuts, CandidateLinks candidates, SeededRandom random, Budget work)
{
    private readonly List<Cut> known = [];
    private readonly List<State> states = [];
    private readonly List<int> unmet = [];
    private readonly List<int> chosen = [];
    private readonly SpareDegrees room = new(candidates);
    private List<int>?[] cutsOf = [];
    private double[] costs = [];
    private bool[] isChosen = [];
    private long[] flippedAt = [];

    // For a chosen link, the weight that it alone meets. For another, the unmet weight that it would meet.
    private long[] scores = [];
    private int priced;
    private long step;
    private long credits;

    public int[] Chosen => [.. chosen];

    public double Cost
    {
        get
        {
            double sum = 0;
            foreach (int link in CollectionsMarshal.AsSpan(chosen))
                sum += costs[link];
            return sum;
        }
    }

    public bool MeetsAll => unmet.Count == 0;

    /// <summary>Takes in the cuts that have been found since the last call.</summary>
    public void Update()
    {
        var news = cuts.From(known.Count);
        MakeRoom();
        foreach (var cut in news)
        {
            var state = new State { Weight = 1 };
            foreach (int link in cut.Links)
            {
                (cutsOf[link] ??= []).Add(known.Count);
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
        MakeRoom();
        foreach (int link in chosen.Except(links).Concat(links.Except(chosen)).ToArray())
            Flip(link);
    }

    /// <summary>Whether some known cut is met by this chosen link alone.</summary>
    public bool IsNeeded(int link) => scores[link] > 0;

    /// <summary>
    /// Adds links until every known cut is met, and then that many more of those that the last unmet cuts list. Where
    /// the sites have too little room, this may go on until it is stopped.
    /// </summary>
    public void Complete(int extra = 0)
    {
        int[] listed = extra == 0 ? [] : [.. unmet.SelectMany(cut => known[cut].Links)];
        while (!MeetsAll)
        {
            int link = BestAddition(spared: -1);
            if (!Fits(link))
                AddWeight();
            Add(link);
        }

        for (int i = 0; i < extra && listed.Length > 0; i++)
        {
            int link = listed[random.Below(listed.Length)];
            if (!isChosen[link] && Fits(link))
                Flip(link);
        }
    }

    /// <summary>The links that would each meet all the unmet cuts, of which there must be some.</summary>
    public IEnumerable<int> MeetingAll()
    {
        long weight = unmet.Sum(cut => (long)states[cut].Weight);
        return known[unmet[0]].Links.Where(link => scores[link] == weight && Fits(link));
    }

    /// <summary>The less needed of two chosen links taken at random.</summary>
    public int LittleNeeded() => Enumerable.Range(0, 2)
        .Select(_ => chosen[random.Below(chosen.Count)])
        .MinBy(link => scores[link] / costs[link]);

    /// <summary>
    /// Adds links, but not the one spared, until every known cut is met. False as soon as the choice would cost
    /// more than <paramref name="most"/>.
    /// </summary>
    public bool Repair(int spared, double most)
    {
        while (!MeetsAll)
        {
            double left = most - Cost;
            int link = RandomUnmetCut().Links
                .Where(link => link != spared && costs[link] <= left && Fits(link))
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
    public bool Search(double limit, int steps = 200)
    {
        int added = -1;
        for (int taken = 0; taken < steps; taken++)
        {
            while (chosen.Count > 0 && Cost >= limit)
                Flip(BestRemoval(spared: added));
            if (MeetsAll)
                return Cost < limit;
            AddWeight();
            int removed = chosen.Count > 0 && candidates.CountsLinks && Cost + 1 >= limit ? BestRemoval(added) : -1;
            if (removed >= 0)
                Flip(removed);
            added = BestAddition(spared: removed);
            Add(added);
        }

        return false;
    }

    public void Flip(int link)
    {
        bool adding = !isChosen[link];
        isChosen[link] = adding;
        if (adding)
            room.Take(candidates.Ends(link));
        else
            room.Free(candidates.Ends(link));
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

        long steps = credits + (3L * (cutsOf[link]?.Count ?? 0)) + (4 * chosen.Count) + 100;
        credits = 0;
        work.SpendOrThrow(steps);
    }

    private void MakeRoom()
    {
        int count = candidates.Count;
        if (count > cutsOf.Length)
        {
            Array.Resize(ref cutsOf, count + (count / 2));
            Array.Resize(ref isChosen, cutsOf.Length);
            Array.Resize(ref flippedAt, cutsOf.Length);
            Array.Resize(ref scores, cutsOf.Length);
            Array.Resize(ref costs, cutsOf.Length);
        }

        for (; priced < count; priced++)
            costs[priced] = candidates.Cost(priced);
    }

    private bool Fits(int link) => room.Fits(candidates.Ends(link));

    /// <summary>Adds a link. At an end that has no room, the least needed one makes way.</summary>
    private void Add(int link)
    {
        var (u, v) = candidates.Ends(link);
        foreach (int end in (ReadOnlySpan<int>)[u, v])
        {
            if (room.IsFull(end))
                Flip(LinksAt(end).MinBy(other => (scores[other], flippedAt[other])));
        }

        Flip(link);
    }

    private IEnumerable<int> LinksAt(int site) =>
        chosen.Where(link => candidates.Ends(link).U == site || candidates.Ends(link).V == site);

    private void AddWeight()
    {
        foreach (int cut in CollectionsMarshal.AsSpan(unmet))
        {
            CollectionsMarshal.AsSpan(states)[cut].Weight++;
            Credit(cut, 1);
        }
    }

    /// <summary>
    /// The chosen link that does least for its cost, and of equals the one that was flipped longest ago.
    /// </summary>
    private int BestRemoval(int spared)
    {
        (double Worth, int Link) best = (double.PositiveInfinity, chosen[0]);
        foreach (int link in CollectionsMarshal.AsSpan(chosen))
        {
            double worth = link == spared ? double.PositiveInfinity : scores[link] / costs[link];
            if (worth < best.Worth || (worth == best.Worth && flippedAt[link] < flippedAt[best.Link]))
                best = (worth, link);
        }

        return best.Link;
    }

    /// <summary>The link of a random unmet cut that would do most for its cost. One that fits comes first.</summary>
    private int BestAddition(int spared)
    {
        int[] links = RandomUnmetCut().Links;
        bool mindsRoom = random.Below(4) > 0;
        (double Worth, int Link) best = (double.NegativeInfinity, links[0]);
        for (int i = 0, at = random.Below(links.Length); i < links.Length; i++, at = at + 1 < links.Length ? at + 1 : 0)
        {
            int link = links[at];
            double worth = link == spared ? -2 : scores[link] / costs[link];
            if (worth < best.Worth)
                continue;
            worth = link == spared || !mindsRoom || Fits(link) ? worth : -1;
            if (worth > best.Worth || (worth == best.Worth && flippedAt[link] < flippedAt[best.Link]))
                best = (worth, link);
        }

        credits += 3 * links.Length;
        return best.Link;
    }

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
        long[] all = scores;
        foreach (int link in known[cut].Links)
            all[link] += weight;
        credits += known[cut].Links.Length;
    }

    /// <summary>
    /// How many chosen links meet a cut, and the XOR of their numbers, which names the link when there is one.
    /// </summary>
    private record struct State(int Count, int Xor, int Weight, int Slot);
}
