namespace SpannerVerify.Search.Clusters;

/// <summary>
/// Lists the units so that those which take down much the same part of the network form a run of places, and says where
/// to cut a run. Any order gives a correct search; a good one lets it dismiss large clusters.
/// </summary>
/// <param name="unitAt">The unit at each place.</param>
/// <param name="gaps">How wide the gap before each place is, on any scale.</param>
internal sealed class ClusterOrder(int[] unitAt, int[] gaps)
{
    public int[] UnitAt => unitAt;

    /// <summary>The problem's units, given the order of its vertices.</summary>
    public static ClusterOrder OfUnits(Problem problem, ClusterOrder vertices) =>
        problem.Units.AreVertices ? vertices
        : problem.Settings.Radius is null ? vertices.Follow(problem)
        : ByMiddles(problem);

    /// <summary>The cut of a node's largest unsettled cluster. Null when the node is a single set.</summary>
    public ClusterSplit? SplitOf(ReadOnlySpan<Cluster> node)
    {
        int largest = -1;
        for (int index = 0; index < node.Length; index++)
        {
            if (!node[index].IsSettled && (largest < 0 || node[index].Size > node[largest].Size))
                largest = index;
        }

        return largest < 0 ? null : new ClusterSplit(largest, node[largest], Middle(node[largest]));
    }

    /// <summary>Where to cut a cluster in two: at the widest gap that leaves neither side tiny.</summary>
    public int Middle(Cluster cluster)
    {
        int margin = Math.Max(1, cluster.Size / 5);
        int middle = cluster.Start + (cluster.Size / 2);
        for (int place = cluster.Start + margin; place <= cluster.End - margin; place++)
        {
            if (gaps[place] > gaps[middle])
                middle = place;
        }

        return middle;
    }

    /// <summary>
    /// Halves the disks again and again, each time along the axis on which they spread most. A disk stands at the mean
    /// of what it takes down. Its centre would not do: that comes from sines, which differ between platforms, and
    /// shards must agree on the order.
    /// </summary>
    private static ClusterOrder ByMiddles(Problem problem)
    {
        var (disks, network, points) = (problem.Units, problem.Network, problem.Network.Vertices.Points!);
        double[][] middles = [.. Enumerable.Range(0, disks.Count).Select(Mean)];
        int[] order = [.. Enumerable.Range(0, disks.Count)];
        Halve(0, order.Length);

        // With all gaps alike, a cluster is cut in its middle.
        return new ClusterOrder(order, new int[order.Length]);

        void Halve(int start, int size)
        {
            if (size < 2)
                return;
            int[] run = order[start..(start + size)];
            int axis = Enumerable.Range(0, points.Dimension)
                .MaxBy(axis => run.Max(disk => Along(disk, axis)) - run.Min(disk => Along(disk, axis)));
            run.OrderBy(disk => Along(disk, axis)).ToArray().CopyTo(order, start);
            Halve(start, size / 2);
            Halve(start + (size / 2), size - (size / 2));
        }

        double Along(int disk, int axis) => middles[disk][axis];

        double[] Mean(int disk)
        {
            var ends = disks[disk].Links.SelectMany(link => new[] { network.Links[link].U, network.Links[link].V });
            int[] vertices = disks.Vertices(disk).IsEmpty ? [.. ends] : [.. disks.Vertices(disk)];
            return [.. Enumerable.Range(0, points.Dimension).Select(axis => vertices.Average(v => points[v][axis]))];
        }
    }

    /// <summary>Puts each unit beside one of its vertices. A link goes with its end of lower degree.</summary>
    private ClusterOrder Follow(Problem problem)
    {
        int[] placeOf = Orders.Invert(unitAt);
        int[] anchors = [.. Enumerable.Range(0, problem.UnitCount).Select(Anchor)];
        int[] order = [.. Enumerable.Range(0, anchors.Length).OrderBy(unit => anchors[unit])];
        int[] widths = new int[order.Length];
        for (int place = 1; place < order.Length; place++)
            widths[place] = gaps[(anchors[order[place - 1]] + 1)..(anchors[order[place]] + 1)].DefaultIfEmpty().Max();
        return new ClusterOrder(order, widths);

        int Anchor(int unit) =>
            problem.Units.Vertices(unit) is [int vertex, ..] ? placeOf[vertex]
            : problem.Units.Links(unit) is [int link, ..] ? placeOf[LesserEnd(problem.Network.Links[link])]
            : 0;

        int LesserEnd(Link link) => Degree(link.U) <= Degree(link.V) ? link.U : link.V;

        int Degree(int vertex) => problem.Adjacency.Degree(vertex);
    }
}
