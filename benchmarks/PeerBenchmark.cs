using System.Numerics;

namespace SpannerVerify.Benchmarks;

/// <summary>
/// The attack beside the recorded results of two public programs, filecoin-project's drg-attacks and Blocki's
/// PebblingAndDepthReductionAttacks. Those for DRSample are for these very graphs, so the drawing must not change.
/// Those for the meta-bucket graph are for another draw of the same kind.
/// </summary>
internal static class PeerBenchmark
{
    private const string Graph = "out/peer.edges";

    // The least depth that either program left, tuned for each graph and number of failures.
    private static readonly (string Name, int Vertices, int Degree, (int Failures, int Depth)[] Public)[] Cases =
    [
        ("DRSample", 1024, 2, [(51, 240), (102, 61), (204, 11), (307, 6)]),
        ("DRSample", 16_384, 2, [(819, 6628), (1638, 132), (3276, 12), (4915, 6)]),
        ("Meta-bucket of degree 6, drawn anew", 4096, 6, [(204, 3166), (409, 2416), (819, 1408), (1228, 153)]),
    ];

    public static void Run()
    {
        Console.WriteLine("| Graph | Vertices | Failures | Public | Ours |");
        foreach (var (name, vertices, degree, results) in Cases)
        {
            File.WriteAllLines(Graph, MetaBucket(vertices, degree).Select(edge => $"{edge.U} {edge.V}"));
            foreach (var (failures, depth) in results)
                Console.WriteLine($"| {name} | {vertices} | {failures} | {depth} | {Depth(failures)} |");
        }

        // Other seeds and sizes show that nothing is fitted to the graphs above.
        foreach (var (n, seed) in new[] { (1024, 2), (1024, 3), (5000, 4), (16_384, 5) })
        {
            Bench.Build(Graph, "drsample", "--n", $"{n}", "--seed", $"{seed}");
            Console.WriteLine($"drsample {n}, seed {seed}: depth {Depth(n / 10)}");
        }
    }

    private static double Depth(int failures) =>
        Bench.Tool("attack", Graph, "--line", "--failures", $"{failures}").Number("depth");

    /// <summary>
    /// A path with random parents. Each vertex stands for degree − 1 places of a longer line, on which every parent
    /// is drawn as in DRSample. So degree 2 gives DRSample itself.
    /// </summary>
    private static SortedSet<(int U, int V)> MetaBucket(int vertices, int degree)
    {
        var random = new ChaChaRandom();
        int width = degree - 1;
        SortedSet<(int U, int V)> edges = [.. Enumerable.Range(1, vertices - 1).Select(v => (v - 1, v))];
        for (int v = 2; v < vertices; v++)
        {
            int place = v * width;
            for (int parent = 0; parent < width; parent++)
            {
                int distanceClass = random.Between(1, BitOperations.Log2((uint)place - 1) + 1);
                int farthest = Math.Min(place, 1 << distanceClass);
                int distance = random.Between(Math.Max(2, farthest / 2), farthest);
                edges.Add(((place - distance) / width, v));
            }
        }

        return edges;
    }
}
