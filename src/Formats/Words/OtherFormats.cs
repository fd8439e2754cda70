using System.Text.RegularExpressions;

namespace SpannerVerify.Formats.Words;

/// <summary>
/// Formats that are recognised only to be refused by name, since some of their lines would pass for edges.
/// </summary>
internal static class OtherFormats
{
    public const string Convert = "convert it to GraphML, or to an edge list with one edge to a line";
    public const string AdjacencyList = $"this looks like an adjacency list, which is not read; {Convert}";
    public const string Matrix = "this looks like an adjacency or distance matrix, which is not read; "
        + "convert it to Matrix Market or an edge list";
    public const string Lgl = $"this looks like an LGL file, which is not read; {Convert}";
    public const string Sif =
        $"this looks like a SIF file, with a relation between the two ends, which is not read; {Convert}";

    public static readonly Phrase Bipartite =
        $"this looks like a bipartite list, whose two columns may number their vertices apart; "
        + $"give the two sides distinct ids, and then add {OptionName.EdgeColumns.Set("1,2")}";

    // The patterns see the start of the file, with ^ at the start of each line.
    private static readonly (Phrase Refusal, string[] Extensions, string? Pattern)[] Known =
    [
        (
            "this is DOT, which is written but not read; use the GraphML of the same graph",
            [".dot", ".gv"],
            @"^\s*(strict\s+)?(di)?graph\b[^\[\n]{0,80}?\s*\{\s*($|[^'}])"),
        (Named("a TNTP file"), [".tntp"], "^<(NUMBER OF|END OF METADATA)"),
        (Lgl, [".lgl"], null),
        (Sif, [".sif"], null),
        (Named("a Rocketfuel map"), [".cch", ".al"], @"^-?\d+ @\S+.*->"),
        (AdjacencyList, [".adjlist", ".adj", ".multiline_adjlist"], @"^# GMT \w{3} \w{3} "),
        (Matrix, [".adjacency", ".matrix"], null),
        (Bipartite, [], @"\A% *bip\b"),
        (Named("a graph6 or sparse6 file"), [".g6", ".s6", ".d6"], @"\A>>(graph|sparse|digraph)6<<"),
        (Named("a LEDA file"), [".leda", ".gw", ".lgr"], @"^LEDA\.GRAPH"),
        (Named("a GDF file"), [".gdf"], "^nodedef>"),
        (Named("a UCINET DL file"), [".dl"], @"\A(?i:dl)\b[\s,]*(?i:n|nr)\s*="),
        (Named("a Tulip file"), [".tlp"], @"\A\(tlp\b"),
        (Named("a Trivial Graph Format file"), [".tgf"], null),
        (Named("a SteinLib file"), [".stp"], @"\A33D32945"),
        (Named("a BRITE file"), [".brite"], @"\ATopology: \("),
        (Named("a MATPOWER case"), [], @"^function mpc\b"),
        (Named("a REPETITA topology"), [], @"\ANODES \d+\s+label\s"),
        ($"this looks like REPETITA's demands, which go with {OptionName.Demands}", [], @"\ADEMANDS \d+\s+label\s"),
        (Named("a Ligra adjacency graph"), [], @"\A(Weighted)?AdjacencyGraph\s"),
        (Named("a hypergraph"), [".hgr"], null),
        (Named("YAML"), [".yaml", ".yml"], null),
        (Named("a formula"), [".cnf", ".smt2"], @"^p cnf \d"),
    ];

    public static string Named(string what) => $"this looks like {what}, which is not read; {Convert}";

    public static Phrase? ByContent(string head) => Array.Find(Known, format =>
        format.Pattern is { } pattern && Regex.IsMatch(head, pattern, RegexOptions.Multiline)).Refusal;

    public static Phrase? ByExtension(string extension) =>
        Array.Find(Known, format => format.Extensions.Contains(extension)).Refusal is { } refusal
            ? "going by its name, " + refusal
            : null;
}
