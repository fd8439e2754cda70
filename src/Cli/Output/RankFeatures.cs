using System.Text.Json.Nodes;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Writers;

namespace SpannerVerify.Cli.Output;

/// <summary>A ranking as a map layer: a feature for each outage, in the shape of what fails.</summary>
internal static class RankFeatures
{
    public static void Write(string path, Problem problem, Ranking ranking)
    {
        var features = RankOutput.Ranked(ranking).Select(row => (Shape(problem, row.Set.Outage), Properties(row)));
        var finished = ("finished", JsonValue.Create(ranking.IsComplete));

        // What a stopped search found is still written.
        AtomicFile.Write(path, writer => GeoJsonWriter.Write(finished, features, writer, CancellationToken.None));

        JsonObject Properties((int Rank, LossResult Set) row)
        {
            var properties = new JsonObject();
            foreach (var (name, cell) in RankOutput.Columns.Zip(RankOutput.Cells(problem, ranking, row)))
            {
                properties[name] = cell switch
                {
                    int whole => whole,
                    decimal amount => amount,
                    bool flag => flag,
                    _ => (JsonNode)(string)cell,
                };
            }

            // A GIS shows nothing of a file but its features.
            properties["finished"] = ranking.IsComplete;
            if (problem.Settings.Radius is { } radius)
                properties["radius"] = radius;
            return properties;
        }
    }

    private static JsonObject? Shape(Problem problem, Outage outage)
    {
        if (problem.Settings.Radius is not { } radius)
            return GeoJsonShapes.Members(problem.Network, outage.Vertices, outage.Links);
        var centres = problem.Network.Vertices.Points!.Like(outage.Centres.Select(centre => centre.ToArray()));
        return centres.Count == 0 ? null : GeoJsonShapes.Disks(centres, radius);
    }
}
