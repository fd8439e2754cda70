namespace SpannerVerify.Tests;

/// <summary>Which links exist, how many, and which way they run.</summary>
public class LinkAttributeTests : Scratch
{
    /// <summary>A triangle in each format that has attributes. The last link has the second value.</summary>
    private static IEnumerable<(string Name, string Text)> Triangles(string name, string usual, string last)
    {
        (int U, int V, string Value)[] links = [(0, 1, usual), (1, 2, usual), (2, 0, last)];
        yield return ("g.csv", $"source,target,{name}\n" + Each("{0},{1},{2}\n"));
        yield return ("g.edgelist", Each($"{{0}} {{1}} {{{{'{name}': '{{2}}'}}}}\n"));
        yield return ("g.gml", "graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] "
            + Each($"edge [ source {{0}} target {{1}} from {{0}} to {{1}} {name} \"{{2}}\" ] ") + "]");
        yield return ("g.json", "{\"links\": ["
            + Each($"{{{{\"source\": {{0}}, \"target\": {{1}}, \"{name}\": \"{{2}}\"}}}},") + "]}");
        string nodes = "<node id='0'/><node id='1'/><node id='2'/>";
        yield return ("g.graphml", $"<graphml><key id='k' for='edge' attr.name='{name}'><default>{last}</default></key>"
            + $"<graph>{nodes}<edge source='0' target='1'><data key='k'>{usual}</data></edge>"
            + $"<edge source='1' target='2'><data key='k'>{usual}</data></edge><edge source='2' target='0'/>"
            + "</graph></graphml>");
        yield return ("g.gexf", $"<gexf><graph><attributes class='edge'><attribute id='k' title='{name}'/></attributes>"
            + $"<nodes>{nodes}</nodes><edges>"
            + Each("<edge source='{0}' target='{1}'><attvalues><attvalue for='k' value='{2}'/></attvalues></edge>")
            + "</edges></graph></gexf>");
        yield return ("g.geojson", MapTests.Map(
            [.. links.Select(link => MapTests.Line($"{At(link.U)} {At(link.V)}", $"'{name}': '{link.Value}'"))]));

        string Each(string form) =>
            string.Concat(links.Select(link => string.Format(null, form, link.U, link.V, link.Value)));

        static string At(int v) => $"{v},{v % 2}";
    }

    [TestCase("in_service", "True", "False", 2)]
    [TestCase("inService", "1", "0", 2)]
    [TestCase("under_construction", "false", "true", 2)]
    [TestCase("status", "operational", "proposed", 2)]
    [TestCase("LinkStatus", "In Service", "Under Construction", 2)]
    [TestCase("br_status", "1", "0", 2)]
    [TestCase("status", "Active", "lit", 3)]
    [TestCase("state", "Texas", "proposed", 2)]
    [TestCase("project_status", "leased", "planned", 2)]
    [TestCase("under_cons", "false", "true", 2)]
    [TestCase("time", "5", "6", 3)]
    [TestCase("parallel", "1", "3", 5)]
    [TestCase("circuits", "2", "0", 4)]
    [TestCase("oneway", "no", "no", 3)]
    [TestCase("type", "fibre", "1", 3)]
    [TestCase("direction", "0", "90", 3)]
    [TestCase("direction", "B", "N", 3)]
    [TestCase("directed", "F", "", 3)]
    public void InEveryFormat_AnAttributeCountsAlike(string name, string usual, string last, int links)
    {
        foreach (var (file, text) in Triangles(name, usual, last))
        {
            var run = Cuts(Save(file, text));
            Assert.That(run["units"], Is.EqualTo($"{links}"), file);
            int leftOut = run.Json.GetProperty("read").GetProperty("linksLeftOut").GetInt32();
            Assert.That(leftOut, Is.EqualTo(links is 2 or 4 ? 1 : 0), file);
        }
    }

    [TestCase("status", "operational", "mothballed", "--where status=operational,mothballed", 3)]
    [TestCase("status", "closed", "open", "--where status=closed", 2)]
    [TestCase("in_service", "1", "maybe", "--where all", 3)]
    [TestCase("timestamp", "5", "6", "--where timestamp=5.0", 2)]
    [TestCase("valid_to", "2030", "2019", "--where all", 3)]
    [TestCase("interval", "a", "b", "--where all", 3)]
    [TestCase("oneway", "no", "reversible", "--directions ignore", 3)]
    [TestCase("oneway", "B", "N", "--directions ignore", 3)]
    [TestCase("oneway", "F", "", "--directions ignore", 3)]
    [TestCase("oneway", "T", "", "--directions ignore", 3)]
    [TestCase("direction", "F", "T", "--directions ignore", 3)]
    [TestCase("direction", "F", "B", "--directions ignore", 3)]
    [TestCase("direction", "1", "2", "--directions ignore", 3)]
    [TestCase("bidirectional", "no", "partly", "--directions ignore", 3)]
    public void InEveryFormat_ADoubtNamesItsFlag(string name, string usual, string last, string flag, int links)
    {
        foreach (var (file, text) in Triangles(name, usual, last))
        {
            Assert.That(Refusal(Cuts(Save(file, text))), Does.Contain(flag.Split(' ')[0]), file);
            Assert.That(Cuts(PathOf(file), flag.Split(' '))["units"], Is.EqualTo($"{links}"), file);
            Assert.That(Tool.Run("convert", PathOf(file), "-o", PathOf("out.graphml")).Code, Is.EqualTo(2), file);
            Assert.That(() => new Problem(GraphFile.Read(PathOf(file))), Throws.TypeOf<InputException>(), file);
        }
    }

    // The last link is listed from its third vertex to its first.
    [TestCase("direction", "both", "unidirectional", "= = <")]
    [TestCase("oneway", "no", "yes", "= = <")]
    [TestCase("oneway", "no", "-1", "= = >")]
    [TestCase("oneway", "NO", "REVERSED", "= = >")]
    [TestCase("direction", "B", "T", "= = >")]
    [TestCase("oneway", "B", "F", "= = <")]
    [TestCase("oneway", "B", "T", "= = >")]
    [TestCase("oneway", "f", "t", "= = <")]
    [TestCase("oneway", "FT", "TF", "> > >")]
    [TestCase("dir", "0", "-1", "= = >")]
    [TestCase("dir_flag", "1", "-1", "> > <")]
    [TestCase("directed", "1", "1", "> > <")]
    [TestCase("Type", "Undirected", "Directed", "= = <")]
    [TestCase("bidirectional", "true", "false", "= = <")]
    public void InEveryFormat_OneWayLinksRunAsStated(string name, string usual, string last, string ways)
    {
        foreach (var (file, text) in Triangles(name, usual, last))
        {
            var network = GraphFile.Read(Save(file, text));
            Assert.That($"{Way(0, 1)} {Way(1, 2)} {Way(0, 2)}", Is.EqualTo(ways), file);
            Assert.That(Cuts(PathOf(file)).Json.GetProperty("settings").GetProperty("directed").GetBoolean(), file);
            Assert.That(Cuts(PathOf(file), "--directions", "ignore").Losses, Is.EqualTo([0, 0]), file);

            char Way(int u, int v) => network.LinksBetween(u, v) is [var link] && network.LeadsFrom(link, u)
                ? network.LeadsFrom(link, v) ? '=' : '>'
                : '<';
        }
    }

    [TestCase("--where kv=380", "2")]
    [TestCase("--where kv=380 --where all", "3")]
    [TestCase("--where KV=380,220 --where status=planned", "1")]
    [TestCase("--where all", "4")]
    [TestCase("--where volts=380", "no link has the attribute 'volts'")]
    [TestCase("--where kv=110", "all 4 links")]
    [TestCase("--where kv", "NAME=VALUE")]
    public void Where_GoesBesideTheStatus(string flags, string expected)
    {
        string text = "from,to,kv,status,length\na,b,380,,1\nb,c,380.0,active,1\nc,d,380,planned,1\nd,a,220,active,1\n";
        var run = Cuts(Save("g.csv", text), flags.Split(' '));
        Assert.That(run.Code == 2 ? Refusal(run) : run["units"], Does.Contain(expected));
    }

    [Test]
    public void ALinkThatIsOut_NeedsNoLength_AndAVertexTakesItsLinksOut()
    {
        var table = GraphFile.Read(Save("g.csv", "from,to,km,status\na,c,,planned\na,b,1,up\nb,c,2,up\n"));
        Assert.That(table.Links, Is.EqualTo([new Link(0, 2, 1), new Link(1, 2, 2)]));
        string gml = "graph [ node [ id 0 in_service 0 ] node [ id 1 ] node [ id 2 status \"married\" ] "
            + "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]";
        Assert.That(GraphFile.Read(Save("g.gml", gml)).Edges, Is.EqualTo([(1, 2)]));
        var buses = new ReadOptions { Nodes = Save("bus.csv", "id,x,y,in_service\na,0,0,False\nb,1,0,True\nc,1,1,\n") };
        Assert.That(GraphFile.Read(PathOf("g.csv"), buses).Edges, Is.EqualTo([(1, 2)]));
    }

    [TestCase("u,v,parallel\n1,2,0.5\n", "--failing links", "whole number")]
    [TestCase("u,v,parallel\n1,2,0.5\n", "--failing nodes", null)]
    [TestCase("u,v,year\n1,2,2019\n1,2,2020\n", "--failing nodes", "listed again at another time")]
    [TestCase("u,v,year\n1,2,2019\n2,3,2020\n", "--failing links", null)]
    [TestCase("source,target,start,end\n1,2,2001,2003\n2,3,2004,2006\n", "--failing links", "change over time")]
    public void ADoubt_StopsOnlyWhatDependsOnIt(string text, string flags, string refusal)
    {
        var run = Tool.Run(["curve", Save("g.csv", text), "--max-failures", "1", .. flags.Split(' ')]);
        Assert.That(run.Code == 2 ? Refusal(run) : null, refusal is null ? Is.Null : Does.Contain(refusal));
    }

    [Test]
    public void AFewEdgesListedBothWays_StopOnlyCuts()
    {
        string file = Save("g.edges", string.Concat(Enumerable.Range(0, 12).Select(v => $"{v} {v + 1}\n")) + "1 0\n");
        Assert.That(Tool.Run("curve", file, "--max-failures", "1").Code, Is.Zero);
        Assert.That(Refusal(Cuts(file)), Does.Contain("one link each or two"));
        Assert.That(Refusal(Tool.Run("loss", file, "--fail-link", "0,1")), Does.Contain("one link each or two"));
        Assert.That(Cuts(file, "--directions", "ignore")["units"], Is.EqualTo("12"));
    }

    [TestCase("<edge source='a' target='b' start='1' end='2'/>")]
    [TestCase("<edge source='a' target='b' timestamp='1'/>")]
    [TestCase("<edge source='a' target='b'><spells><spell start='1'/></spells></edge>")]
    public void AChangingGraph_NeedsWhere(string edge)
    {
        string nodes = "<nodes><node id='a'/><node id='b'/></nodes>";
        string file = Save("g.gexf", $"<gexf><graph>{nodes}<edges>{edge}</edges></graph></gexf>");
        Assert.That(Refusal(Cuts(file)), Does.Contain("changes over time").And.Contain("--where"));
        Assert.That(Cuts(file, "--where", "all")["warnings"], Does.Contain("changes over time"));
    }

    [Test]
    public void ALinksId_NamesOneOfSeveral()
    {
        string file = Save("g.csv", "link_id,from,to,km\nlong,a,b,9\nshort,a,b,1\n");
        var run = Tool.Run("loss", file, "--fail-link", "long", "--measure", "pairs", "--json");
        Assert.That((run["loss"], run["failedLinkIds"]), Is.EqualTo(("0", "[\"long\"]")));
        run = Tool.Run("loss", file, "--fail-link", "short", "--measure", "pairs", "--json");
        Assert.That(run["loss"], Is.EqualTo("1"));
    }

    internal static string Refusal(Tool run)
    {
        Assert.That(run.Code, Is.EqualTo(2), run.Output);
        return run.Error.Split('\n').Single(line => line.StartsWith("error", StringComparison.Ordinal));
    }

    internal static Tool Cuts(string file, params string[] flags) => Tool.Run(
    [
        "curve", file, "--against", "intact", "--stretch", "inf", "--failing", "links", "--measure", "pairs",
        "--max-failures", "1", "--json", .. flags,
    ]);
}
