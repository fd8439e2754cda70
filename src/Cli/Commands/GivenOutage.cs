using System.CommandLine;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Cli.Commands;

/// <summary>The flags that spell out one outage.</summary>
internal sealed class GivenOutage
{
    private readonly Option<string[]> vertices =
        new("--fail") { Description = "The vertices that fail, by id or label [default: none]", HelpName = "ID,ID,…" };

    private readonly Option<string[]> links = new("--fail-link")
    {
        Description = "A link that is cut; of parallel links, each mention cuts the shortest that is left",
        HelpName = "U,V",
    };

    private readonly Option<string[]> groups =
        new("--fail-group") { Description = "A group of --groups that fails", HelpName = "NAME" };

    public Option[] Options => [vertices, links, groups];

    public Outage Read(ParseResult args, Problem problem, VertexNames names) => Outage.Of(
    [
        new Outage { Vertices = names.Many(args.GetValue(vertices)), Links = Links(args, problem.Network, names) },
        problem.OutageOf((args.GetValue(groups) ?? []).Select(name => Group(problem, name))),
    ]);

    private static int Group(Problem problem, string name)
    {
        var known = problem.Settings.Groups ?? throw new InputException("--fail-group needs --groups");
        int unit = known.ToList().FindIndex(group => group.Name == name);
        return unit >= 0 ? unit : throw new InputException($"there is no group '{name}'");
    }

    private List<int> Links(ParseResult args, Network network, VertexNames names)
    {
        List<int> cut = [];
        foreach (string text in args.GetValue(links) ?? [])
        {
            var (u, v) = names.Pair(text);
            var parallel = network.LinksBetween(u, v);
            if (parallel.Count == 0)
                throw new InputException($"there is no link '{text}'");
            cut.AddRange(parallel.Except(cut).Take(1).ToArray());
        }

        return cut;
    }
}
