using System.Globalization;
using System.Text.Json.Nodes;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Cli.Output;

/// <summary>The JSON fields that several commands share. Scripts rely on every name here.</summary>
internal static class JsonFields
{
    public static JsonObject Of(Network network) => new()
    {
        ["vertices"] = network.VertexCount,
        ["edges"] = network.EdgeCount,
        ["complete"] = network.IsComplete,
        ["read"] = Of(network.Vertices.Reading),
    };

    public static JsonObject? Of(Reading? reading) => reading is null ? null : new()
    {
        ["format"] = reading.Format,
        ["coordinates"] = reading.Coordinates,
        ["coordinatesFrom"] = reading.CoordinatesFrom,
        ["weight"] = reading.Weight,
        ["where"] = Texts(reading.Where),
        ["linksLeftOut"] = reading.LinksLeftOut,
        ["snap"] = reading.Snap,
        ["snapped"] = reading.Snapped,
        ["ignoredDirections"] = reading.IgnoredDirections,
    };

    public static JsonObject Of(Problem problem, Stake? stake)
    {
        var json = Of(problem.Network);
        json["settings"] = new JsonObject
        {
            ["stretch"] = double.IsFinite(problem.Stretch)
                ? JsonValue.Create(problem.Stretch)
                : JsonValue.Create("inf"),
            ["against"] = Prose.Word(problem.Against),
            ["lengths"] = Prose.Word(problem.Lengths),
            ["line"] = problem.IsLine,
            ["within"] = problem.Settings.Within,
            ["sources"] = problem.Settings.Sources is { } sources ? Ids(problem, sources) : null,
            ["targets"] = problem.Settings.Targets is { } targets ? Ids(problem, targets) : null,
            ["failing"] = problem.Settings.Groups is null ? Prose.Word(problem.Settings.Failing) : "groups",
            ["singles"] = problem.Settings.Singles is { } singles ? Prose.Word(singles) : null,
            ["directed"] = problem.IsDirected,
            ["radius"] = problem.Settings.Radius,
            ["measure"] = Prose.Word(problem.Settings.Measure),
        };

        // One given outage needs no list of every disk, which takes seconds.
        json["units"] = problem.Units.AreListed ? problem.UnitCount : null;
        json["linksInNoGroup"] = problem.LinksInNoGroup();
        json["pairsAtStake"] = stake?.Pairs;
        json["demandAtStake"] = stake?.Demand;
        json["exemptPairs"] = problem.ExemptPairs;
        json["addedLinks"] = problem.Network.AddedLinkCount;
        return json;
    }

    public static JsonObject With(this JsonObject json, Verdict verdict, Coverage coverage)
    {
        json.Insert(0, "verdict", Prose.Word(verdict));
        json["provedUpTo"] = coverage.ProvedUpTo;
        json["maxFailures"] = coverage.MaxFailures;
        json["engine"] = Prose.Word(coverage.Engine);
        json["methods"] = Texts(coverage.Methods);
        json["solver"] = coverage.Solver;
        json["setsEvaluated"] = coverage.SetsEvaluated;

        // As text, since it soon outgrows what JSON readers hold exactly.
        json["setsPruned"] = coverage.SetsPruned.ToString(CultureInfo.InvariantCulture);
        json["steps"] = coverage.Steps;
        return json;
    }

    public static JsonObject With(this JsonObject json, Problem problem, LossResult loss)
    {
        json.With(problem, loss.Outage);
        json["loss"] = loss.Amount;
        json["lossAtMost"] = loss.AmountAtMost;
        json["exact"] = loss.IsExact;
        json["harmed"] = Ids(problem, loss.Harmed);
        json["witness"] = loss.Witness is not { } pair ? null : new JsonObject
        {
            ["from"] = problem.Network.Vertices.Id(pair.From),
            ["to"] = problem.Network.Vertices.Id(pair.To),
            ["reference"] = Finite(pair.Reference),
            ["before"] = Finite(pair.Before),
            ["after"] = Finite(pair.After),
        };
        return json;
    }

    public static JsonObject With(this JsonObject json, Problem problem, Outage outage)
    {
        var links = outage.Links.Select(link => problem.Network.Links[link]);
        json["failed"] = Ids(problem, outage.Vertices);
        json["failedLinks"] = new JsonArray([.. links.Select(link => Ids(problem, [link.U, link.V]))]);
        json["failedLinkIds"] = Texts(outage.Links.Select(problem.Network.LinkId));
        json["failedGroups"] = Texts(outage.Groups);
        json["centres"] = new JsonArray([.. outage.Centres.Select(Numbers)]);
        return json;

        static JsonArray Numbers(IReadOnlyList<double> centre) => new([.. centre.Select(x => JsonValue.Create(x))]);
    }

    public static JsonArray Ids(Problem problem, IEnumerable<int> vertices) =>
        Texts(vertices.Select(problem.Network.Vertices.Id));

    public static JsonArray Texts(IEnumerable<string?> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    /// <summary>JSON has no infinity, so "no path" is null.</summary>
    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
