namespace SpannerVerify.Constructions.Model;

/// <summary>What it means that a list has an edge more than once.</summary>
internal enum Repeats
{
    /// <summary>Each mention is a link.</summary>
    Parallel,

    /// <summary>A mention in each direction is one link. More in one direction are parallel links.</summary>
    BothWays,

    /// <summary>All the mentions are one link.</summary>
    Same,
}

/// <summary>
/// How often, and with what weights, a list gave each edge in each direction. Counting takes one search for each
/// mention. The links are sorted out only when they are asked for, since most questions never cut one.
/// </summary>
internal sealed class Listings
{
    private const int Loop = -1;

    // Edge e has the arcs 2e, from its lower end, and 2e + 1.
    private readonly int[] arcOfMention;
    private readonly int[] mentionsOfArc;
    private readonly double[]? weights;

    public Listings(Network network, IReadOnlyList<(int U, int V)> edges, IReadOnlyList<double>? weights)
    {
        this.weights = weights?.ToArray();
        arcOfMention = new int[edges.Count];
        mentionsOfArc = new int[2 * network.EdgeCount];
        for (int i = 0; i < edges.Count; i++)
        {
            var (u, v) = edges[i];
            arcOfMention[i] = u == v ? Loop : (2 * network.Find(u, v)) + (u < v ? 0 : 1);
            if (u != v)
                mentionsOfArc[arcOfMention[i]]++;
        }

        for (int edge = 0; edge < network.EdgeCount; edge++)
        {
            int pairs = Math.Min(mentionsOfArc[2 * edge], mentionsOfArc[(2 * edge) + 1]);
            TwoWayEdges += Math.Sign(pairs);
            OppositePairs += pairs;
        }
    }

    /// <summary>The edges that are listed in both directions.</summary>
    public int TwoWayEdges { get; }

    /// <summary>The mentions that can be matched with one in the other direction, counted once for both.</summary>
    public int OppositePairs { get; }

    /// <summary>The position of the edge that a mention gives, or −1 for a loop.</summary>
    public int EdgeOf(int mention) => arcOfMention[mention] == Loop ? -1 : arcOfMention[mention] / 2;

    /// <summary>In order of their ends and then of weight. Of matched mentions the lighter is kept.</summary>
    public Link[] Links(Network network, Repeats repeats)
    {
        double[] byArc = WeightsByArc();
        List<Link> links = [];
        int start = 0;
        foreach (var (edge, (u, v)) in network.Edges.Index())
        {
            var forth = byArc.AsSpan(start, mentionsOfArc[2 * edge]);
            var back = byArc.AsSpan(start + forth.Length, mentionsOfArc[(2 * edge) + 1]);
            var all = byArc.AsSpan(start, forth.Length + back.Length);
            start += all.Length;
            var kept = repeats == Repeats.BothWays ? Matched(forth, back) : all;
            kept.Sort();
            foreach (double weight in repeats == Repeats.Same ? kept[..1] : kept)
                links.Add(new Link(u, v, weights is null ? null : weight));
        }

        return [.. links];
    }

    /// <summary>Matches the lightest in one direction with the lightest in the other, and so on.</summary>
    private static Span<double> Matched(Span<double> forth, Span<double> back)
    {
        if (forth.Length < back.Length)
            return Matched(back, forth);
        forth.Sort();
        back.Sort();
        for (int i = 0; i < back.Length; i++)
            forth[i] = Math.Min(forth[i], back[i]);
        return forth;
    }

    private double[] WeightsByArc()
    {
        int[] next = new int[mentionsOfArc.Length + 1];
        for (int arc = 0; arc < mentionsOfArc.Length; arc++)
            next[arc + 1] = next[arc] + mentionsOfArc[arc];
        double[] byArc = new double[next[^1]];
        for (int i = 0; weights is not null && i < weights.Length; i++)
        {
            if (arcOfMention[i] != Loop)
                byArc[next[arcOfMention[i]]++] = weights[i];
        }

        return byArc;
    }
}
