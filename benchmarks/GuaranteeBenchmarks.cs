namespace SpannerVerify.Benchmarks;

/// <summary>The graphs on a line that carry a guarantee: what they cost, and how near an attack comes to it.</summary>
internal static class GuaranteeBenchmarks
{
    private const string Graph = "out/guaranteed.edges";

    public static void Harmonic()
    {
        foreach (string theta in new[] { "1", "1/2" })
        {
            var small = Build("harmonic", 65_536, theta);
            var large = Build("harmonic", 262_144, theta);
            double ratio = large.Seconds / large.Number("edges") / (small.Seconds / small.Number("edges"));
            Console.WriteLine($"θ = {theta}: {small.Size}, {small}; {large.Size}, {large}; "
                + $"the time per edge changes by a factor of {ratio:F2}");
        }

        File.Delete(Graph);
    }

    public static void Attacked()
    {
        int[] budgets = [64, 256, 1024, 2048];
        Console.WriteLine($"| Build | Edges | Of all pairs | Loss at {string.Join(", ", budgets)} | Per failure |");
        foreach (var (name, theta) in new[] { ("harmonic", "1/2"), ("harmonic", "1"), ("harmonic", "2"), ("h", "7") })
            Row($"{name} --profile sharp --theta {theta}", Build(name, 4096, theta));
        foreach (string name in new[] { "harmonic", "h-theta", "h" })
            Row(name, Bench.Build(Graph, name, "--n", "4096"));

        void Row(string title, Measured built)
        {
            double[] losses = [.. budgets.Select(k => Attack(k).Number("loss"))];
            double worst = losses.Zip(budgets, (loss, k) => loss / k).Max();
            Console.WriteLine($"| `{title}` | {built.Size} | {string.Join(", ", losses)} | {worst:F3} |");
        }

        static Measured Attack(int failures) =>
            Bench.Tool("attack", Graph, "--line", "--failures", $"{failures}", "--time-limit", "5");
    }

    private static Measured Build(string name, int n, string theta) =>
        Bench.Build(Graph, name, "--n", $"{n}", "--profile", "sharp", "--theta", theta);
}
