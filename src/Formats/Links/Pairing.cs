namespace SpannerVerify.Formats.Links;

/// <summary>
/// Says which opposite mentions are the two arcs of one link, where links state their directions. A mention that serves
/// both ways is a whole link, unless the file lists most such links twice, as OSMnx does.
/// </summary>
internal sealed class Pairing(List<(int U, int V)> edges, List<double>? weights, Dictionary<int, LinkDraft> drafts)
{
    // What a mention and its opposite may say of themselves. Like goes with like first.
    private readonly List<(Passage, Passage)> matches = [(Passage.OneWay, Passage.OneWay)];

    public bool IsNeeded { get; } = drafts.Values.Any(draft => draft.Passage != Passage.Unstated);

    public static int[] Both(Mentions link) => link.Opposite < 0 ? [link.Lighter] : [link.Lighter, link.Opposite];

    /// <summary>Whether most of the two-way edges are listed from both ends.</summary>
    /// <param name="unstatedAreTwoWay">Whether that is what a mention that says nothing is known to be.</param>
    public bool ListsTwice(bool unstatedAreTwoWay)
    {
        var open = All().Where(mention => PassageOf(mention) != Passage.OneWay);
        var listed = open.Select(mention => edges[mention]).ToHashSet();
        var twoWay = open.Where(mention => unstatedAreTwoWay || PassageOf(mention) == Passage.BothWays);
        var pairs = twoWay.Select(Ends).ToHashSet();
        return pairs.Count(pair => listed.Contains(pair) && listed.Contains((pair.V, pair.U))) > pairs.Count / 2;
    }

    /// <summary>Lets two such mentions be one link. Earlier calls take their pick first.</summary>
    public void Allow(Passage one, Passage other)
    {
        matches.Add((one, other));
        if (one != other)
            matches.Add((other, one));
    }

    /// <summary>A straight mention that says nothing, and whose opposite says nothing either, or else −1.</summary>
    public int FindUnstatedRepeat()
    {
        var unstated = All().Where(mention => Draft(mention) is { Passage: Passage.Unstated, IsBent: false });
        var listed = unstated.Select(mention => edges[mention]).ToHashSet();
        return unstated.LastOrDefault(mention => listed.Contains((edges[mention].V, edges[mention].U)), -1);
    }

    /// <param name="links">As matched by weight alone.</param>
    /// <param name="tieBreak">Orders the mentions of equal weight.</param>
    public List<Mentions> Rematched(List<Mentions> links, double[]? tieBreak)
    {
        return IsNeeded ? [.. links.GroupBy(link => Ends(link.Lighter)).SelectMany(Rematch)] : links;

        IEnumerable<Mentions> Rematch(IEnumerable<Mentions> sameEnds)
        {
            List<int> left = [.. sameEnds.SelectMany(Both).OrderBy(Key)];
            List<Mentions> matched = [];
            foreach (var (there, back) in left.Count > 1 ? matches : [])
            {
                var forth = left.Where(mention => IsAscending(mention) && PassageOf(mention) == there);
                var opposite = left.Where(mention => !IsAscending(mention) && PassageOf(mention) == back);
                matched.AddRange(forth.Zip(opposite, LighterFirst));
                left = [.. left.Except(matched.SelectMany(Both))];
            }

            return matched.Concat(left.Select(mention => new Mentions(mention))).OrderBy(link => Key(link.Lighter));
        }

        Mentions LighterFirst(int one, int other) =>
            Key(one).CompareTo(Key(other)) < 0 ? new(one, other) : new(other, one);

        (double, double, int) Key(int mention) => (weights?[mention] ?? 0, tieBreak?[mention] ?? 0, mention);
    }

    private IEnumerable<int> All() =>
        Enumerable.Range(0, edges.Count).Where(mention => edges[mention].U != edges[mention].V);

    private LinkDraft Draft(int mention) => drafts.GetValueOrDefault(mention, LinkDraft.Plain);

    private Passage PassageOf(int mention) => Draft(mention).Passage;

    private bool IsAscending(int mention) => edges[mention].U < edges[mention].V;

    private (int U, int V) Ends(int mention) =>
        IsAscending(mention) ? edges[mention] : (edges[mention].V, edges[mention].U);
}
