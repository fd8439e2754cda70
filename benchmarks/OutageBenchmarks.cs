namespace SpannerVerify.Benchmarks;

/// <summary>Links and disks on real networks, beside the same command with failing vertices.</summary>
internal static class OutageBenchmarks
{
    public static void Run(Bench bench)
    {
        Compare("topology-zoo/Kdl", "rank", "--failing links");
        Compare("topology-zoo/Cogentco", "curve --max-failures 1", "--radius 100 --failing both");
        Compare("topology-zoo/Kdl", "curve --max-failures 1", "--radius 100");
        Compare("topology-zoo/Kdl", "curve --max-failures 1", "--radius 100 --failing both");
        Compare("sndlib/germany50", "curve --max-failures 4", "--failing links");

        void Compare(string file, string command, string units)
        {
            string[] args = [.. command.Split(' '), bench.Reference($"data/{file}.gml"), "--against", "intact"];
            var vertices = Bench.Tool(args);
            var run = Bench.Tool([.. args, .. units.Split(' ')]);
            var worst = run.Json.TryGetProperty("ranking", out var ranking) ? ranking[0].GetProperty("loss").GetInt32()
                : run.Json.GetProperty("verdict").GetString() == "proved" ? run.Losses[^1]
                : throw new InvalidOperationException($"{command} {units} did not finish on {file}.");
            Console.WriteLine($"{file}, {command} {units}: {run.Number("units")} units, worst loss {worst}, {run}, "
                + $"{run.Seconds / vertices.Seconds:F1} times that with vertices");
        }
    }

    /// <summary>Disks on the drawn routes of fibre maps, beside disks that take only vertices.</summary>
    public static void Maps(Bench bench)
    {
        foreach (string map in new[] { "Eletronet", "Vocus", "NICTBB" })
        {
            string file = bench.Reference($"data/ofds/{map}.geojson");
            string[] common = [file, "--against", "intact", "--measure", "pairs"];
            string[] disks = ["curve", .. common, "--radius", "50", "--max-failures", "1"];
            var ranking = Bench.Tool(["rank", .. common, "--failing", "links"]);
            var vertices = Bench.Tool(disks);
            var routes = Bench.Tool([.. disks, "--failing", "links", "--certificate", "out/map.json"]);
            var recheck = Bench.Tool("recheck", "out/map.json", "--graph", file);
            Console.WriteLine($"{map}: rank {ranking}; {routes.Number("units")} disks lose {routes.Losses[1]}, "
                + $"{routes}, {routes.Seconds / vertices.Seconds:F1} times that without links; "
                + $"recheck {recheck.Json.GetProperty("verdict")}, {recheck}");
        }
    }
}
