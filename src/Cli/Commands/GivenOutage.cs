using System.CommandLine;
using System.Globalization;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Commands;

/// <summary>The flags that spell out one outage.</summary>
internal sealed class GivenOutage
{
    private readonly Option<string[]> vertices =
        Flags.Many("--fail", "The vertices that fail, by id or label [default: none]", "ID,ID,…");

    private readonly Option<string[]> links = Flags.Many(
        "--fail-link",
        "A link that is cut, by its ends or its id; of parallel links, U,V cuts the shortest left",
        "U,V|ID");

    private readonly Option<string[]> groups =
        Flags.Many("--fail-group", "A group of --groups that fails", "NAME");

    private readonly Option<string[]> centres =
        Flags.Many("--fail-at", "The centre of a disk of --radius that fails; on the Earth, latitude,longitude", "X,Y");

    public Option[] Options => [vertices, links, groups, centres];

    public bool IsGiven(ParseResult args) => Options.Any(flag => args.GetResult(flag) is { Implicit: false });

    public Outage Read(ParseResult args, Problem problem, VertexLookup names) => Outage.Of(
    [
        new Outage { Vertices = names.FindAll(args.GetValue(vertices) ?? []), Links = Links(args, problem, names) },
        problem.OutageOf((args.GetValue(groups) ?? []).Select(name => Group(problem, name))),
        .. (args.GetValue(centres) ?? []).Select(text => Disk(problem, text)),
    ]);

    private static Outage Disk(Problem problem, string text)
    {
        if (problem.Settings.Radius is null)
            throw new InputException("--fail-at needs --radius");

        // A centre may be pasted as it was printed, in brackets.
        return problem.OutageAt([.. text.Trim().Trim('(', ')').Split(',').Select(Coordinate)]);

        double Coordinate(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                ? value
                : throw new InputException($"--fail-at takes numbers with a comma between them, not '{text}'");
    }

    private static int Group(Problem problem, string name)
    {
        var known = problem.Settings.Groups ?? throw new InputException("--fail-group needs --groups");
        int unit = known.ToList().FindIndex(group => group.Name == name);
        return unit >= 0 ? unit : throw new InputException($"there is no group '{name}'");
    }

    private List<int> Links(ParseResult args, Problem problem, VertexLookup names)
    {
        var network = problem.Network;
        List<int> cut = [];
        foreach (string text in args.GetValue(links) ?? [])
        {
            int[] named = [.. network.LinksNamed(text.Trim())];
            if (named.Length > 0)
            {
                cut.AddRange(named);
                continue;
            }

            var (u, v) = names.FindPair(text);
            var parallel = network.LinksBetween(u, v);
            if (parallel.Count == 0)
                throw new InputException($"there is no link '{text}'");
            cut.AddRange(parallel.Except(cut).OrderBy(problem.LinkLength).Take(1).ToArray());
        }

        return cut;
    }
}
