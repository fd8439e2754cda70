namespace SpannerVerify.Search.Geometry;

/// <summary>
/// Finds the balls that meet a given one. The balls are halved again and again along their widest axis, and each run
/// has a ball around it, so a query visits little more than its answers.
/// </summary>
internal sealed class BallTree
{
    private readonly Ball[] balls;
    private readonly int[] order;

    // Each run of two or more is known by the place where it is halved.
    private readonly Ball[] around;

    public BallTree(Ball[] balls)
    {
        this.balls = balls;
        order = [.. Enumerable.Range(0, balls.Length)];
        around = new Ball[balls.Length];
        Halve(0, balls.Length);
    }

    /// <summary>Their numbers, in increasing order.</summary>
    public int[] Meeting(Ball ball)
    {
        List<int> found = [];
        Visit(0, balls.Length);
        found.Sort();
        return [.. found];

        void Visit(int start, int end)
        {
            int middle = (start + end) / 2;
            if (end - start == 1 && balls[order[start]].Meets(ball))
                found.Add(order[start]);
            if (end - start < 2 || !around[middle].Meets(ball))
                return;
            Visit(start, middle);
            Visit(middle, end);
        }
    }

    private void Halve(int start, int end)
    {
        if (end - start < 2)
            return;
        Ball[] run = [.. order[start..end].Select(index => balls[index])];
        var low = new Vector(run.Min(b => b.Centre.X), run.Min(b => b.Centre.Y), run.Min(b => b.Centre.Z));
        var high = new Vector(run.Max(b => b.Centre.X), run.Max(b => b.Centre.Y), run.Max(b => b.Centre.Z));
        var centre = (low + high) * 0.5;
        int widest = Enumerable.Range(0, 3).MaxBy(axis => (high - low)[axis]);
        int middle = (start + end) / 2;
        around[middle] = new Ball(centre, run.Max(ball => (ball.Centre - centre).Length + ball.Radius));
        Array.ConvertAll(run, ball => ball.Centre[widest]).AsSpan().Sort(order.AsSpan(start..end));
        Halve(start, middle);
        Halve(middle, end);
    }
}

/// <summary>A ball in space.</summary>
internal readonly record struct Ball(Vector Centre, double Radius)
{
    public bool Meets(Ball other) => (Centre - other.Centre).Length <= Radius + other.Radius + Surface.Noise;
}
