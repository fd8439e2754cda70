namespace SpannerVerify.Benchmarks;

/// <summary>Single failures in road networks.</summary>
internal static class RoadBenchmarks
{
    private const string Streets = "out/streets.edges";

    private static readonly string[] LinksByPairs = ["--failing", "links", "--measure", "pairs"];

    /// <summary>
    /// Beside the last release. ROADS_BASELINE may name a further program to compare with, which takes the stretch as
    /// its argument and the edge list on standard input.
    /// </summary>
    public static void Rankings()
    {
        string release = ReleaseBenchmark.Tool();
        foreach (string city in new[] { "GoldCoast", "Austin", "Chicago" })
        {
            if (PublicData.Find($"roads/{city}.edges") is not { } file)
                continue;
            var all = Bench.Median(3, ["rank", file, .. LinksByPairs]);
            var top = Bench.Median(3, ["rank", file, .. LinksByPairs, "--top", "10"]);
            if (!Losses(all).Take(10).SequenceEqual(Losses(top)))
                throw new InvalidOperationException($"{city}: the worst ten are not the first of the whole list.");
            Console.WriteLine($"{city}: {Summary(all)}; the worst ten take {top.Seconds / all.Seconds:F2} of that");
            if (Bench.Setting("ROADS_BASELINE") is { } program)
                Compare(all, Bench.Run([program, "1.5"], File.ReadAllText(file)), program);
        }

        if (PublicData.Find("roads/Austin.edges") is { } austin)
        {
            Console.WriteLine($"Austin, links by harm: {Summary(Bench.Tool("rank", austin, "--failing", "links"))}");
            var vertices = Bench.Tool("rank", austin, "--measure", "pairs");
            Console.WriteLine($"Austin, vertices by pairs: {Summary(vertices)}");
        }

        if (PublicData.Intact(PublicData.Kdl) is { } kdl)
        {
            string[] rank = ["rank", .. kdl, "--failing", "links"];
            var (now, before) = (Bench.Tool(rank), Bench.Run([release, .. rank, "--json"]));
            if (!Losses(now).SequenceEqual(Losses(before)))
                throw new InvalidOperationException("Kdl: the release gives other losses.");
            Console.WriteLine($"Kdl, links by harm: {Summary(now)}");
            Compare(now, before, "the release");
        }

        static void Compare(Measured ours, Measured theirs, string name) =>
            Console.WriteLine($"  {ours.Seconds / theirs.Seconds:F2} of the time of {name}, {theirs}");
    }

    /// <summary>One failure, beside reading the network and failing nothing.</summary>
    public static void Large()
    {
        foreach (int side in new[] { 317, 1000 })
        {
            File.WriteAllLines(Streets, Grid(side));
            string middle = $"{(side * (side / 2)) + (side / 2)}";
            var read = Bench.Tool("loss", Streets);
            var loss = Bench.Tool("loss", Streets, "--fail", middle);
            Console.WriteLine($"{loss.Number("vertices"):N0} junctions: a loss of {loss.Number("loss")}, {loss}, "
                + $"{loss.Seconds / read.Seconds:F2} times the time of reading, {read}");
        }

        if (PublicData.Find("roads/Sydney.edges") is not { } sydney)
            return;
        var worst = Bench.Tool(["rank", sydney, .. LinksByPairs, "--top", "10"]);
        Console.WriteLine($"Sydney, the worst ten links: {Summary(worst)}");
    }

    /// <summary>A grid that lacks some streets, and so has chains, dead ends and islands.</summary>
    private static IEnumerable<string> Grid(int side)
    {
        var random = new Random(2);
        return
            from v in Enumerable.Range(0, side * side)
            from next in new[] { v % side < side - 1 ? v + 1 : int.MaxValue, v + side }
            where next < side * side && random.NextDouble() < 0.7
            select $"{v} {next} {random.Next(50, 250)}";
    }

    private static long[] Losses(Measured run) =>
        [.. run.Json.GetProperty("ranking").EnumerateArray().Select(row => row.GetProperty("loss").GetInt64())];

    private static string Summary(Measured run) => run.Json.GetProperty("finished").GetBoolean()
        ? $"{Losses(run).Length:N0} lose {Losses(run).Sum():N0} in all and {Losses(run)[0]:N0} at most, {run}"
        : throw new InvalidOperationException("A ranking did not finish.");
}
