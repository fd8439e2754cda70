using static SpannerVerify.Tests.LinkAttributeTests;

namespace SpannerVerify.Tests;

/// <summary>One-way links and lengths by direction, from a file and back into one.</summary>
public class DirectionTests : Scratch
{
    [TestCase("u,v,length\n1,2,1\n2,3,1\n3,1,1\n", null, "1-2 1/1, 1-3 1/1, 2-3 1/1")]
    [TestCase("u,v,length\n1,2,1\n2,3,1\n3,1,1\n", Directions.Use, "1-2 1/x, 1-3 x/1, 2-3 1/x")]
    [TestCase("u,v,length\n1,2,1\n2,1,1\n2,3,4\n3,2,4\n", null, "1-2 1/1, 2-3 4/4")]
    [TestCase("u,v,length\n1,2,1\n2,1,1\n3,2,4\n", null, "1-2 1/1, 2-3 x/4")]
    [TestCase("u,v,length\n1,2,1\n2,1,1\n3,2,4\n", Directions.Ignore, "1-2 1/1, 2-3 4/4")]
    [TestCase("u,v\n1,2\n2,1\n2,3\n3,2\n3,4\n", null, "1-2 1/1, 2-3 1/1, 3-4 1/x")]
    [TestCase("u,v,length\n1,2,9\n2,1,1\n", null, "1-2 9/1")]
    [TestCase("u,v,length\n1,2,9\n2,1,1\n1,2,3\n", null, "1-2 3/1, 1-2 9/x")]
    [TestCase("u,v,length,oneway\n1,2,9,no\n2,1,1,no\n2,3,2,yes\n", null, "1-2 9/1, 2-3 2/x")]
    [TestCase("u,v,cost,reverse_cost\n1,2,1,-1\n2,3,-1,2\n4,5,-1,-1\n", null, "1-2 1/x, 2-3 x/2")]
    [TestCase("u,v,cost,reverse_cost\n4,3,1,5\n", null, "3-4 5/1")]
    [TestCase("u,v,length,reverse_length\n1,2,9,1\n", Directions.Ignore, "1-2 1/1")]
    [TestCase("u,v,directed,dir_flag\n1,2,false,1\n2,3,true,0\n", null, "1-2 1/1, 2-3 1/x")]
    [TestCase("u,v,direction\n1,2,F\n2,3,T\n3,4,B\n", null, "1-2 1/x, 2-3 x/1, 3-4 1/1")]
    [TestCase("u,v,oneway,speed_ab,speed_ba\n1,2,yes,5,5\n", null, "1-2 1/x")]
    [TestCase("u,v,Type,oneway\n1,2,Directed,no\n2,1,Directed,no\n", null, "1-2 1/1")]
    [TestCase("source,target,from,to,oneway\n1,2,2,1,yes\n2,3,2,3,yes\n", null, "1-2 x/1, 2-3 1/x")]
    [TestCase("u,v,cost,reverse_cost\n1,2,3,1000000\n2,3,1000000.0,4\n", null, "1-2 3/x, 2-3 x/4")]
    [TestCase("u,v,cost,reverse_cost\n1,2,900000,1000000\n", null, "1-2 900000/1000000")]
    [TestCase("u,v,cost,reverse_cost,oneway\n1,2,3,3000000,yes\n", null, "1-2 3/x")]
    [TestCase("u,v,cost,reverse_cost,one_way,oneway\n1,2,3,3,2,NO\n2,3,-4,4,-1,REVERSED\n", null, "1-2 3/3, 2-3 x/4")]
    public void ATable_GivesTheseArcs(string text, Directions? directions, string arcs)
    {
        string weight = text.Contains("cost", StringComparison.Ordinal) ? "cost" : null;
        var options = new ReadOptions { Directions = directions, Weight = weight };
        Assert.That(Arcs(GraphFile.Read(Save("g.csv", text), options)), Is.EqualTo(arcs));
    }

    [TestCase("g.graphml", "<graphml><graph edgedefault='undirected'><node id='a'/><node id='b'/><node id='c'/>"
        + "<edge source='a' target='b'/><edge source='b' target='c' directed='true'/></graph></graphml>")]
    [TestCase("g.gexf", "<gexf><graph defaultedgetype='directed'><nodes><node id='a'/><node id='b'/><node id='c'/>"
        + "</nodes><edges><edge source='a' target='b' type='mutual'/><edge source='b' target='c'/></edges>"
        + "</graph></gexf>")]
    [TestCase("g.json", """{"options": {"type": "mixed"}, "edges": [{"source": 0, "target": 1, "undirected": true},"""
        + """{"source": 1, "target": 2}]}""")]
    [TestCase("g.net", "*Vertices 3\n*Edges\n1 2\n*Arcs\n2 3\n")]
    [TestCase("g.gr", "p sp 3 3\na 1 2 1\na 2 1 1\na 2 3 1\n")]
    [TestCase("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 1\n2 3\n")]
    public void ArcsAmongEdges_AreOneWay(string name, string text)
    {
        Assert.That(Arcs(GraphFile.Read(Save(name, text))), Does.Match(@"^\w-\w 1/1, \w-\w 1/x$"));
        Assert.That(Tool.Run("loss", PathOf(name)).Output, Does.Contain("with directions"));
        var ignoring = Tool.Run("loss", PathOf(name), "--directions", "ignore");
        Assert.That(ignoring.Output, Does.Contain("directions ignored"));
    }

    [TestCase("0,1,1,no 1,0,3,no 1,2,1,no 2,3,1,yes", "0-1 1/1, 0-1 3/3, 1-2 1/1, 2-3 1/x")]
    [TestCase("0,1,1,no 1,0,3,no 1,2,1,no 2,3,1,no", "0-1 1/1, 0-1 3/3, 1-2 1/1, 2-3 1/1")]
    [TestCase("0,1,1,no 1,0,3,yes 1,2,1,no", "0-1 1/1, 0-1 x/3, 1-2 1/1")]
    [TestCase("0,1,1, 1,0,3,yes 1,2,1,", "0-1 1/1, 0-1 x/3, 1-2 1/1")]
    [TestCase("0,1,1,yes 1,0,3,yes 1,2,1,no", "0-1 1/3, 1-2 1/1")]
    [TestCase("0,1,3,no 1,0,3,no 1,0,1,yes", "0-1 x/1, 0-1 3/3")]
    public void ATwoWayRoad_IsHalfALink_OnlyWhereMostAreListedTwice(string rows, string arcs)
    {
        string file = Save("g.csv", $"u,v,length,oneway\n{rows.Replace(' ', '\n')}\n");
        Assert.That(Arcs(GraphFile.Read(file)), Is.EqualTo(arcs));
    }

    [TestCase("u,v,oneway,directed\n1,2,yes,false\n", "disagree")]
    [TestCase("u,v,oneway,direction\n1,2,yes,backward\n", "disagree")]
    [TestCase("u,v,oneway,cost,reverse_cost\n1,2,no,3,-1\n", "disagree")]
    [TestCase("u,v,oneway,cost,reverse_cost\n1,2,yes,3,3\n", "disagree")]
    [TestCase("u,v,oneway,speed_ab,speed_ba\n1,2,reversible,3,3\n", "not known which way")]
    [TestCase("u,v,cost,reverse_cost\n1,2,3,999999\n", "not known which way")]
    [TestCase("u,v,oneway,status\n1,2,F,up\n2,3,,planned\n", "not known which way")]
    [TestCase("u,v,oneway\n1,2,\n2,1,\n2,3,\n3,4,yes\n", "one link or two")]
    public void AttributesThatLeaveItOpen_Stop(string text, string cause)
    {
        Assert.That(Refusal(Cuts(Save("g.csv", text))), Does.Contain(cause).And.Contain("--directions ignore"));
        Assert.That(Cuts(PathOf("g.csv"), "--directions", "ignore").Code, Is.Zero);
    }

    [TestCase("g.graphml", "<graphml><graph edgedefault='undirected'><node id='a'/><node id='b'/>"
        + "<edge source='a' target='b'><data key='oneway'>True</data>"
        + "<data key='from'>END</data><data key='to'>a</data></edge></graph></graphml>")]
    [TestCase("g.gexf", "<gexf><graph defaultedgetype='undirected'><nodes><node id='a'/><node id='b'/></nodes><edges>"
        + "<edge source='a' target='b'><attvalues><attvalue for='oneway' value='true'/>"
        + "<attvalue for='from' value='END'/><attvalue for='to' value='a'/></attvalues></edge></edges></graph></gexf>")]
    [TestCase("g.gml", """graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] """
        + """edge [ source 0 target 1 oneway 1 from "END" to "a" ] ]""")]
    [TestCase("g.json", """{"directed": false, "links": """
        + """[{"source": "a", "target": "b", "oneway": true, "from": "END", "to": "a"}]}""")]
    public void InAnUndirectedGraph_OnlyFromAndToOrientALink(string name, string text)
    {
        string file = Save(name, text.Replace("END", "b", StringComparison.Ordinal));
        Assert.That(Arcs(GraphFile.Read(file)), Does.EndWith("x/1"));
        Assert.That(Refusal(Cuts(Save(name, text))), Does.Contain("undirected").And.Contain("--directions use"));
        Assert.That(Arcs(GraphFile.Read(file, new ReadOptions { Directions = Directions.Use })), Does.EndWith("1/x"));
    }

    // Too few of its edges are listed both ways to be sure, and an undirected file may mean parallel links.
    [TestCase("g.edges", "1 2\n2 1\n2 3\n3 4\n4 5\n")]
    [TestCase("g.gml", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 1 ] "
        + "edge [ source 2 target 1 weight 2 ] ]")]
    public void WhatMayNotBeMeant_Stops(string name, string text)
    {
        Assert.That(Refusal(Tool.Run("curve", Save(name, text))), Does.Contain("--directions use"));
        Assert.That(Tool.Run("curve", PathOf(name), "--directions", "use").Output, Does.Contain("with directions"));
    }

    [Test]
    public void OppositeArcsOnTwoRoutes_AreTwoLinks_WhichStopsOnlyCuts()
    {
        string file = Save("g.geojson", MapTests.Map(
        [
            MapTests.Line("0,0 1,0", "'source': 'a', 'target': 'b', 'oneway': true"),
            MapTests.Line("1,0 0.5,1 0,0", "'source': 'b', 'target': 'a', 'oneway': true"),
        ]));
        Assert.That(Tool.Run("route", file, "--from", "a", "--to", "b", "--json")["good"], Is.EqualTo("true"));
        Assert.That(Tool.Run("route", file, "--from", "b", "--to", "a", "--json")["good"], Is.EqualTo("false"));
        Assert.That(Refusal(Cuts(file)), Does.Contain("--directions use to let each way fail alone"));
        Assert.That(Cuts(file, "--directions", "use")["units"], Is.EqualTo("2"));
        Assert.That(Cuts(file, "--directions", "ignore")["units"], Is.EqualTo("1"));
    }

    [Test]
    public void ALineThatIsDrawnBackwards_KeepsItsWayWhenItIsSplit()
    {
        string file = Save("g.geojson", MapTests.Map(
        [
            MapTests.Line("0,0 -1,0", "'source': 'a', 'target': 'c'"),
            MapTests.Line("2,0 1,0 0,0", "'source': 'a', 'target': 'b', 'oneway': true"),
            MapTests.Line("1,0 1,1"),
        ]));
        string[] route = ["route", file, "--snap", "0.001", "--against", "intact"];
        Assert.That(Tool.Run([.. route, "--from", "a", "--to", "b"]).Output, Does.Contain("in 2 hops"));
        Assert.That(Tool.Run([.. route, "--from", "b", "--to", "a"]).Output, Does.Contain("no path from b to a"));
    }

    [Test]
    public void AWrittenFile_KeepsTheDirections([Values("g.graphml", "g.geojson")] string name) =>
        Seeded.ForAll(30, random =>
        {
            var network = Streets.Directed(random, side: 4).Network;
            GraphFile.Write(network, PathOf(name));
            Assert.That(Arcs(GraphFile.Read(PathOf(name))), Is.EqualTo(Arcs(network)));
            Assert.That(() => GraphFile.Write(network, PathOf("g.edges")), Throws.TypeOf<InputException>());
        });

    [Test]
    public void OfArcs_PairsTheLightestOppositeArcs()
    {
        var network = Network.OfArcs(new VertexSet(PointSet.Line(3)), [(0, 1), (1, 0), (0, 1), (2, 1)], [9, 1, 3, 4]);
        Assert.That(Arcs(network), Is.EqualTo("0-1 3/1, 0-1 9/x, 1-2 x/4"));
    }

    /// <summary>Each link's length there and back, with x for a closed way.</summary>
    private static string Arcs(Network network)
    {
        var lengths = network.HasWeights ? Lengths.Weights : Lengths.Hops;
        var problem = new Problem(network, new Settings { Lengths = lengths });
        return string.Join(", ", network.Links.Select((link, at) =>
            $"{network.Vertices.Id(link.U)}-{network.Vertices.Id(link.V)} {Length(at, link.U)}/{Length(at, link.V)}"));

        string Length(int link, int from) => network.LeadsFrom(link, from) ? $"{problem.ArcLength(link, from)}" : "x";
    }
}
