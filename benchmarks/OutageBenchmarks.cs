namespace SpannerVerify.Benchmarks;

/// <summary>Links and disks on real networks, beside the same command with failing vertices.</summary>
internal static class OutageBenchmarks
{
    public static void Run()
    {
        Compare("topology-zoo/Cogentco.gml", "curve --max-failures 1", "--radius 100 --failing both");
        Compare(PublicData.Kdl, "curve --max-failures 1", "--radius 100");
        Compare(PublicData.Kdl, "curve --max-failures 1", "--radius 100 --failing both");
        Compare(PublicData.Germany, "curve --max-failures 4", "--failing links");

        static void Compare(string file, string command, string units)
        {
            if (PublicData.Intact(file) is not { } network)
                return;
            string[] args = [.. command.Split(' '), .. network];
            var vertices = Bench.Tool(args);
            var run = Bench.Tool([.. args, .. units.Split(' ')]);
            int worst = run.IsProved
                ? run.Losses[^1]
                : throw new InvalidOperationException($"{command} {units} did not finish on {file}.");
            Console.WriteLine($"{file}, {command} {units}: {run.Number("units")} units, worst loss {worst}, {run}, "
                + $"{run.Seconds / vertices.Seconds:F1} times that with vertices");
        }
    }

    /// <summary>Disks on the drawn routes of fibre maps, beside disks that take only vertices.</summary>
    public static void Maps()
    {
        foreach (string map in new[] { "Eletronet", "Vocus", "NICTBB" })
        {
            if (PublicData.Find($"ofds/{map}.geojson") is not { } file)
                continue;
            string[] common = [file, "--against", "intact", "--measure", "pairs"];
            string[] disks = ["curve", .. common, "--radius", "50", "--max-failures", "1"];
            var ranking = Bench.Tool(["rank", .. common, "--failing", "links"]);
            var vertices = Bench.Tool(disks);
            var routes = Bench.Tool([.. disks, "--failing", "links", "--certificate", "out/map.json"]);
            var recheck = Bench.Tool("recheck", "out/map.json", "--graph", file);
            Console.WriteLine($"{map}: rank {ranking}; {routes.Number("units")} disks lose {routes.Losses[1]}, "
                + $"{routes}, {routes.Seconds / vertices.Seconds:F1} times that without links; "
                + $"recheck {recheck.Verdict}, {recheck}");
        }
    }
}
