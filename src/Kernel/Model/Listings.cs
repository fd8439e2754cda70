using System.Runtime.InteropServices;

namespace SpannerVerify.Kernel.Model;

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

/// <summary>The place in a list that gave a link, and that of the opposite arc if there was one, or else −1.</summary>
internal readonly record struct Mentions(int Lighter, int Opposite = -1);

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

    /// <summary>In order of their ends and then of weight.</summary>
    public Link[] Links(Network network, Repeats repeats)
    {
        (int U, int V)[] edges = [.. network.Edges];
        return [.. Sorted(repeats, tieBreak: null).Select(link => LinkOf(link.Lighter))];

        Link LinkOf(int mention) => new(edges[EdgeOf(mention)].U, edges[EdgeOf(mention)].V, weights?[mention]);
    }

    /// <summary>
    /// The mentions of each link, in the order of <see cref="Links"/>. Where opposite arcs are one link, the lightest
    /// in one direction goes with the lightest in the other, and so on.
    /// </summary>
    /// <param name="repeats">What the repeats mean.</param>
    /// <param name="tieBreak">Orders the mentions of equal weight. After that the earlier comes first.</param>
    public List<Mentions> Sorted(Repeats repeats, double[]? tieBreak)
    {
        Comparison<int> byWeight = (a, b) => Key(a).CompareTo(Key(b));
        int[] byArc = MentionsByArc();
        List<Mentions> links = new(mentionsOfArc.Length / 2);
        for (int arc = 0, start = 0; arc < mentionsOfArc.Length; arc += 2)
        {
            var all = byArc.AsSpan(start, mentionsOfArc[arc] + mentionsOfArc[arc + 1]);
            var forth = repeats == Repeats.Parallel ? all : all[..mentionsOfArc[arc]];
            var back = all[forth.Length..];
            start += all.Length;
            forth.Sort(byWeight);
            back.Sort(byWeight);
            int first = links.Count;
            int count = repeats == Repeats.Same ? 1 : Math.Max(forth.Length, back.Length);
            for (int i = 0; i < count; i++)
                links.Add(Matched(i < forth.Length ? forth[i] : -1, i < back.Length ? back[i] : -1));
            CollectionsMarshal.AsSpan(links)[first..].Sort((a, b) => byWeight(a.Lighter, b.Lighter));
        }

        return links;

        (double, double, int) Key(int mention) => (weights?[mention] ?? 0, tieBreak?[mention] ?? 0, mention);

        Mentions Matched(int one, int other) =>
            other < 0 || (one >= 0 && byWeight(one, other) < 0) ? new(one, other) : new(other, one);
    }

    private int[] MentionsByArc()
    {
        int[] next = new int[mentionsOfArc.Length + 1];
        for (int arc = 0; arc < mentionsOfArc.Length; arc++)
            next[arc + 1] = next[arc] + mentionsOfArc[arc];
        int[] byArc = new int[next[^1]];
        for (int mention = 0; mention < arcOfMention.Length; mention++)
        {
            if (arcOfMention[mention] != Loop)
                byArc[next[arcOfMention[mention]]++] = mention;
        }

        return byArc;
    }
}
