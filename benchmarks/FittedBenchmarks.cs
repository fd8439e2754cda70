using System.Xml.Linq;

namespace SpannerVerify.Benchmarks;

/// <summary>What the guarantee of wspd-fitted costs beside that of sharp wspd, and how near an attack comes.</summary>
internal static class FittedBenchmarks
{
    private const string Graph = "out/fitted.graphml";
    private const string Edges = "out/fitted.edges";

    private static readonly string[] Uniform = ["--n", "100000", "--layout", "uniform"];

    public static void Large()
    {
        if (PublicData.Find(PublicData.D18512) is { } points)
        {
            Row("d18512", ["--points", points], theta: "2", eps: "1");
            Row("d18512", ["--points", points], theta: "2", eps: "1/2");
            var tuned = Bench.Build(Edges, "wspd", "--points", points);
            Console.WriteLine($"| d18512, tuned wspd | {tuned.Size} | {tuned} |");
        }

        Row("100,000 uniform", Uniform, theta: "2", eps: "1");
        Row("100,000 uniform", Uniform, theta: "1", eps: "1");
        File.Delete(Edges);
        string[] million = ["--n", "1000000", "--layout", "uniform"];
        Console.WriteLine($"Estimated at stretch 1.5: {Estimate(Options(Uniform, "2", "1/2")).Size}");
        Console.WriteLine($"Estimated in 3-D: {Estimate(Options([.. Uniform, "--dimension", "3"], "2", "1")).Size}");
        var sharp = Estimate(["wspd", .. Uniform, "--profile", "sharp", "--theta", "4", "--eps", "2"]);
        Console.WriteLine($"Estimated for sharp wspd at θ = 4 and stretch 3: {sharp.Size}");
        Console.WriteLine($"Estimated for a million: {Estimate(Options(million, "2", "1")).Size}");

        static void Row(string title, string[] points, string theta, string eps)
        {
            var built = Bench.Build(Edges, Options(points, theta, eps));
            double estimated = Estimate(Options(points, theta, eps)).Number("edges") / built.Number("edges");
            Console.WriteLine($"| {title} | {theta} | {eps} | {built.Size} | {built} | estimate {estimated:F3} |");
        }
    }

    public static void Attacked()
    {
        int[] budgets = [10, 50, 100, 200];
        foreach (string name in new[] { "pr1002", "fl3795" })
        {
            if (PublicData.Find($"tsplib/{name}.tsp") is not { } points)
                return;
            foreach (string theta in new[] { "1", "2", "4" })
            {
                var built = Bench.Build(Graph, Options(["--points", points], theta, eps: "1"));
                Console.WriteLine($"| {name} | {theta} | {built.Size} | {string.Join(", ", budgets.Select(Loss))} |");
            }
        }

        static double Loss(int failures) =>
            Bench.Tool("attack", Graph, "--failures", $"{failures}", "--time-limit", "5").Number("loss");
    }

    /// <summary>Draws the estimated share of all pairs on d18512 against θ, with a line for each stretch.</summary>
    public static void Chart()
    {
        if (PublicData.Find(PublicData.D18512) is not { } points)
            return;
        string[] thetas = ["1/2", "1", "2", "4", "8"];
        (string Eps, string Stretch, string Colour)[] stretches =
            [("1/2", "1.5", "#b2182b"), ("1", "2", "#2166ac"), ("2", "3", "#1b7837")];
        XNamespace svg = "http://www.w3.org/2000/svg";
        var chart = Shape("svg", "viewBox=0 0 680 340;font-family=sans-serif;font-size=13");
        chart.Add(Shape("rect", "width=680;height=340;fill=white"), Text(20, 20, "Share of all pairs that are edges"));
        foreach (double percent in new[] { 0.3, 1, 3, 10, 30, 100 })
            chart.Add(Shape("path", $"d=M70 {Y(percent)}H510;stroke=#ddd"), Text(20, Y(percent) + 4, $"{percent}%"));
        chart.Add(thetas.Select((theta, column) => Text(X(column) - 18, 328, $"θ = {theta}")));
        int labelY = 0;
        foreach (string name in new[] { "wspd", "wspd-fitted" })
        {
            foreach (var (eps, stretch, colour) in stretches)
            {
                double[] percents = [.. thetas.Select(theta => Percent(name, theta, eps))];
                Console.WriteLine($"{name}, stretch {stretch}: {string.Join(", ", percents.Select(p => $"{p:F2}%"))}");
                string corners = string.Join(' ', percents.Select((percent, column) => $"{X(column)},{Y(percent)}"));
                string dashes = name == "wspd" ? "6 4" : "none";
                chart.Add(Shape("polyline", $"points={corners};fill=none;stroke={colour};stroke-dasharray={dashes}"));
                labelY = Math.Max(labelY + 15, Y(percents[^1]));
                chart.Add(Text(518, labelY, $"{name}, stretch {stretch}"));
            }
        }

        chart.Save("docs/fitted.svg");

        static int X(int column) => 70 + (110 * column);

        static int Y(double percent) => (int)(40 + (105 * Math.Log10(100 / percent)));

        XElement Text(int x, int y, string text) => new(svg + "text", Attributes($"x={x};y={y}"), text);

        XElement Shape(string name, string attributes) => new(svg + name, Attributes(attributes));

        double Percent(string name, string theta, string eps)
        {
            var size = Estimate([name, .. Options(["--points", points, "--profile", "sharp"], theta, eps)[1..]]);
            return 200 * size.Number("edges") / size.Number("vertices") / (size.Number("vertices") - 1);
        }
    }

    private static IEnumerable<XAttribute> Attributes(string pairs) =>
        pairs.Split(';').Select(pair => pair.Split('=')).Select(pair => new XAttribute(pair[0], pair[1]));

    private static string[] Options(string[] points, string theta, string eps) =>
        ["wspd-fitted", .. points, "--theta", theta, "--eps", eps];

    private static Measured Estimate(string[] options) => Bench.Tool(["build", .. options, "--estimate"]);
}
