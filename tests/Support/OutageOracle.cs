namespace SpannerVerify.Tests;

/// <summary>
/// Every unit and measure straight from its definition, with Floyd and Warshall's distances. The sample's edges are its
/// links, parallel ones apart. It calls nothing in the product but the distance between two points.
/// </summary>
internal sealed class OutageOracle
{
    private const double Slack = 1 + 1e-9;

    private readonly Sample sample;
    private readonly Settings settings;
    private readonly PointSet points;
    private readonly (int U, int V, double Limit)[] pairs;

    public OutageOracle(Sample sample)
    {
        this.sample = sample;
        settings = sample.Settings;
        points = sample.Network.Vertices.Points;
        double[,] intact = Distances([], []);
        pairs =
        [
            .. from pair in Oracle.Subsets(sample.Count, 2)
               let u = pair[0]
               let v = pair[1]
               where Joins(u, v) || Joins(v, u)
               let reference = settings.Against == Reference.Straight ? points.Distance(u, v) : intact[u, v]
               where double.IsFinite(reference)
               let limit = settings.Within * Slack
                   ?? (double.IsFinite(settings.Stretch.Value) ? settings.Stretch.Value * reference * Slack : 1e308)
               where intact[u, v] <= limit || settings is { Measure: Measure.Harmed, Within: null }
               select (u, v, limit),
        ];
    }

    public decimal[] Curve(int maxFailures) =>
        [.. Enumerable.Range(0, Math.Min(maxFailures, Units().Length) + 1).Select(k => Losses(k).Max())];

    /// <summary>The loss of each set of that many units.</summary>
    public IEnumerable<decimal> Losses(int failures)
    {
        var units = Units();
        return Oracle.Subsets(units.Length, failures).Select(set =>
            Loss([.. set.SelectMany(unit => units[unit].Dead)], [.. set.SelectMany(unit => units[unit].Cut)]));
    }

    private (int[] Dead, int[] Cut)[] Units()
    {
        int[] links = [.. Enumerable.Range(0, sample.Edges.Length)];
        if (settings.Groups is { } groups)
            return [.. groups.Select(group => (group.Vertices.ToArray(), links.Where(IsIn(group)).ToArray()))];
        var nodeUnits = Enumerable.Range(0, sample.Count).Select(v => (new[] { v }, Array.Empty<int>()));
        var linkUnits = links.Select(link => (Array.Empty<int>(), new[] { link }));
        return settings.Failing switch
        {
            Failing.Nodes => [.. nodeUnits],
            Failing.Links => [.. linkUnits],
            _ => [.. nodeUnits, .. linkUnits],
        };

        Func<int, bool> IsIn(RiskGroup group) => link =>
            group.Links.Contains((sample.Edges[link].U, sample.Edges[link].V))
            || group.Links.Contains((sample.Edges[link].V, sample.Edges[link].U));
    }

    private decimal Loss(int[] dead, int[] cut)
    {
        double[,] now = Distances(dead, cut);
        List<(int U, int V)> lost =
            [.. pairs.Where(pair => now[pair.U, pair.V] > pair.Limit).Select(pair => (pair.U, pair.V))];
        return settings.Measure switch
        {
            Measure.Pairs => lost.Count,
            Measure.Demand => settings.Demands
                .Where(d => lost.Contains((d.Source, d.Target)) || lost.Contains((d.Target, d.Source)))
                .Sum(d => d.Amount),
            _ => Oracle.Cover(lost.FindAll(pair => !dead.Contains(pair.U) && !dead.Contains(pair.V))),
        };
    }

    private bool Joins(int source, int target) =>
        (settings.Sources?.Contains(source) ?? true) && (settings.Targets?.Contains(target) ?? true);

    private double[,] Distances(int[] dead, int[] cut)
    {
        int n = sample.Count;
        double[,] d = new double[n, n];
        for (int cell = 0; cell < n * n; cell++)
            d[cell / n, cell % n] = double.PositiveInfinity;
        foreach (var (link, (u, v, weight)) in sample.Edges.Index())
        {
            double length = settings.Lengths == Lengths.Geometry ? points.Distance(u, v)
                : settings.Lengths == Lengths.Weights ? weight
                : 1;
            if (!cut.Contains(link) && !dead.Contains(u) && !dead.Contains(v))
                d[u, v] = d[v, u] = Math.Min(d[u, v], length);
        }

        for (int via = 0; via < n; via++)
        {
            for (int u = 0; u < n; u++)
            {
                for (int v = 0; v < n; v++)
                    d[u, v] = Math.Min(d[u, v], d[u, via] + d[via, v]);
            }
        }

        return d;
    }
}
