using System.Globalization;

namespace SpannerVerify.Suite.Generation;

/// <summary>
/// The members of a guard's test class: a complete search, and random sets that are judged without any engine.
/// </summary>
internal static class GuardSource
{
    // Parts of the generated lines that are too long to stand whole in the templates below.
    private const string VerifyOptions =
        "new CheckOptions { MaxFailures = MaxFailures, TimeLimit = TimeSpan.FromMinutes(30) }";

    private const string CounterexampleIds = "result.Counterexample?.Failed.Select(problem.Network.Vertices.Id) ?? []";
    private const string VerdictMessage = "$\"failed: [{failed}], loss: {result.Counterexample?.Loss}\"";
    private const string LossMessage = "string.Join(\", \", failed.Select(problem.Network.Vertices.Id))";

    public static string Of(Guard guard, Problem problem, string sourceFolder)
    {
        if (guard.Theta is null == guard.MaxLoss is null)
            throw new InputException("a guard needs either θ or the most that may be lost, and not both");
        var bound = guard.Theta ?? guard.MaxLoss!.Value;
        if (bound < 0 || guard.MaxFailures < 0)
            throw new InputException("neither the loss allowed nor the number of failures can be negative");
        string path = SettingsSource.Located(guard.GraphFile, sourceFolder);
        var reading = guard.Reading with { Demands = SettingsSource.TakesGraphsDemands(problem, guard) };
        string network = $"GraphFile.Read({path}, {ReadOptionsSource.Of(reading, problem)})";
        string[] settings = [.. SettingsSource.Members(problem, guard, sourceFolder)];
        bool isFixed = guard.MaxLoss is not null;
        string name = isFixed ? "MaxLoss" : "Theta";
        return string.Create(CultureInfo.InvariantCulture, $$"""
                private const int MaxFailures = {{guard.MaxFailures ?? int.MaxValue}};

                private static readonly Rational {{name}} = Rational.Parse({{TestSource.Literal(bound.ToString())}});

            {{(problem.IsPlain && !isFixed ? OfVertices(network, settings) : OfUnits(network, settings, isFixed))}}
            """);
    }

    /// <summary>The paper's claim. Guards are committed, so this text stays the same from release to release.</summary>
    private static string OfVertices(string network, string[] settings) => $$"""
            [Test]
            public void Topology_IsReliable()
            {
                var problem = Load();
                var result = problem.Verify(Theta, {{VerifyOptions}});
                string failed = string.Join(", ", {{CounterexampleIds}});
                Assert.That(result.Verdict, Is.EqualTo(Verdict.Proved), {{VerdictMessage}});
            }

            [Test]
            public void RandomFailures_StayWithinTheta()
            {
                var problem = Load();
                ForAllSeeds(100, seed =>
                {
                    var random = new Random(seed);
                    int[] vertices = [.. Enumerable.Range(0, problem.Network.VertexCount)];
                    random.Shuffle(vertices);
                    int[] failed = vertices[..random.Next(Math.Min(MaxFailures, vertices.Length) + 1)];
                    Assert.That(problem.Loss(failed).Loss <= Theta * failed.Length, {{LossMessage}});
                });
            }

            private static Problem Load() => new(
                {{network}},
                new Settings { {{string.Join(", ", settings)}} });
        """;

    private static string OfUnits(string network, string[] settings, bool isFixed) => $$"""
            [Test]
            public void Topology_IsReliable()
            {
                var problem = Load();
                var options = {{VerifyOptions}};
                var result = problem.{{(isFixed ? "VerifyAtMost(MaxLoss" : "Verify(Theta")}}, options);
                string found = result.Counterexample is { } loss ? Describe(problem.Network, loss) : "out of time";
                Assert.That(result.Verdict, Is.EqualTo(Verdict.Proved), found);
            }

            [Test]
            public void RandomFailures_StayWithin{{(isFixed ? "MaxLoss" : "Theta")}}()
            {
                var problem = Load();
                ForAllSeeds(100, seed =>
                {
                    var random = new Random(seed);
                    int[] units = [.. Enumerable.Range(0, problem.UnitCount)];
                    random.Shuffle(units);
                    int[] failed = units[..random.Next(Math.Min(MaxFailures, units.Length) + 1)];
                    var loss = problem.Loss(failed);
                    var lost = Rational.Parse(FormattableString.Invariant($"{loss.Amount}"));
                    var allowed = {{(isFixed ? "MaxLoss" : "Theta * failed.Length")}};
                    Assert.That(lost <= allowed, Describe(problem.Network, loss));
                });
            }

            private static Problem Load()
            {
                var network = {{network}};
                return new Problem(network, new Settings
                {
                    {{string.Join(",\n            ", settings)}},
                });
            }

            private static int Vertex(Network network, string id) => network.Vertices.IndexOf(id) is >= 0 and int vertex
                ? vertex
                : throw new InputException($"the graph has no vertex with the id '{id}'");

            private static string Describe(Network network, LossResult loss)
            {
                var ids = network.Vertices;
                var outage = loss.Outage;
                var down = outage.Groups
                    .Concat(outage.Centres.Select(centre => $"the disk at ({string.Join("; ", centre)})"))
                    .Concat(outage.Vertices.Select(ids.Id))
                    .Concat(outage.Links.Select(i => $"{ids.Id(network.Links[i].U)} to {ids.Id(network.Links[i].V)}"));
                return $"failed: [{string.Join(", ", down)}], loss: {loss.Amount}";
            }
        """;
}
