namespace SpannerVerify.Search.Fragile;

/// <summary>What a search for fatal sets has decided about a vertex.</summary>
internal enum Fate : byte
{
    Open,
    Kept,
    Failed,
}

/// <summary>
/// Finds a path within a limit that avoids the failed vertices and has the fewest open ones. Round r of this
/// Bellman–Ford search extends the paths with r open vertices. As in A*, a path is dropped once the intact distance
/// still to go puts it beyond the limit, so only the pair's own surroundings are searched, once in each round.
/// <para>
/// Lengths are added from the source on, as Dijkstra's algorithm adds them, and rounded addition is monotone. So from
/// a pair's lower end there is a path here exactly when the evaluator calls the pair good. Only the dropping adds in
/// another order, and it leaves room for that. One instance serves one thread.
/// </para>
/// </summary>
internal sealed class GoodPaths(Adjacency graph)
{
    private readonly ShortestPaths intact = new(graph);
    private readonly double[] shortest = [.. Enumerable.Repeat(double.PositiveInfinity, graph.VertexCount)];
    private readonly int[] latestStep = new int[graph.VertexCount];
    private readonly List<Step> steps = [];
    private Queue<int> round = new();
    private Queue<int> nextRound = new();
    private int target;
    private int lastStep;

    public Fate[] Fates { get; } = new Fate[graph.VertexCount];

    /// <summary>The intact distances to the target, infinite beyond the radius.</summary>
    public ReadOnlySpan<double> ToGo => intact.Distances;

    /// <summary>The length of the path that was found last.</summary>
    public double Length { get; private set; }

    /// <summary>The edges and vertices looked at so far.</summary>
    public long Work { get; private set; }

    /// <summary>Sets the end of the paths to come, whose limits must not exceed the radius.</summary>
    public void Towards(int end, double radius)
    {
        target = end;
        intact.From(end, limit: radius * Problem.Rounding);
        Work += graph.VertexCount + intact.Steps;
    }

    /// <summary>The open vertices inside such a path, or null if there is no path.</summary>
    public int[]? Find(int source, double limit)
    {
        steps.ForEach(step => shortest[step.Vertex] = double.PositiveInfinity);
        steps.Clear();
        round.Clear();
        nextRound.Clear();
        Add(new Step(source, Length: 0, Opens: 0, Before: -1), round);
        while (round.Count > 0)
        {
            while (round.TryDequeue(out int index))
            {
                if (!Extend(index, limit))
                    continue;
                lastStep = index;
                return OpenVertices(index);
            }

            (round, nextRound) = (nextRound, round);
        }

        return null;
    }

    /// <summary>All the vertices of the path that was found last, after its source.</summary>
    public int[] Vertices()
    {
        List<int> backwards = [target];
        for (var step = steps[lastStep]; step.Before >= 0; step = steps[step.Before])
            backwards.Add(step.Vertex);
        backwards.Reverse();
        return [.. backwards];
    }

    /// <summary>Returns whether one more edge reaches the target.</summary>
    private bool Extend(int index, double limit)
    {
        var (u, reached, opens, _) = steps[index];
        if (latestStep[u] != index && steps[latestStep[u]].Opens == opens)
            return false;
        var neighbours = graph.Neighbours(u);
        var lengths = graph.Lengths(u);
        var toGo = ToGo;
        double looseLimit = limit * Problem.Rounding;
        Work += 1 + neighbours.Length;
        for (int i = 0; i < neighbours.Length; i++)
        {
            int v = neighbours[i];
            double through = reached + lengths[i];
            if (through + toGo[v] > looseLimit || through > limit || through >= shortest[v])
                continue;
            if (v == target)
            {
                Length = through;
                return true;
            }

            if (Fates[v] == Fate.Kept)
                Add(new Step(v, through, opens, index), round);
            else if (Fates[v] == Fate.Open)
                Add(new Step(v, through, opens + 1, index), nextRound);
        }

        return false;
    }

    private void Add(Step step, Queue<int> queue)
    {
        shortest[step.Vertex] = step.Length;
        latestStep[step.Vertex] = steps.Count;
        queue.Enqueue(steps.Count);
        steps.Add(step);
        Work += 4;
    }

    private int[] OpenVertices(int last)
    {
        int[] open = new int[steps[last].Opens];
        for (var step = steps[last]; step.Opens > 0; step = steps[step.Before])
        {
            if (Fates[step.Vertex] == Fate.Open)
                open[step.Opens - 1] = step.Vertex;
        }

        return open;
    }

    private readonly record struct Step(int Vertex, double Length, int Opens, int Before);
}
