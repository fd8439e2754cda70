namespace SpannerVerify.Tests;

/// <summary>Tables of groups that name links by id, or list several groups in a cell.</summary>
public class GroupTableTests : Scratch
{
    private const string Links =
        "id,source,target,srlg,in_service\nn,A,B,10;20,1\ns,A,B,30,1\ne,B,C,20,1\nw,C,D,,1\nold,A,D,30,0\n";

    private const string ById = "north:n south:s";

    [TestCase("group,source,target,link_id\nnorth,A,B,n\nsouth,B,A,s\n", null, ById)]
    [TestCase("Link,Shared Risk Link Group\nn,north\ns,south\nold,gone\n", null, ById)]
    [TestCase("id,srlg\nn,north\ns,south\n", null, ById)]
    [TestCase("north n\nsouth s\n", null, ById)]
    [TestCase("Ducts of 2024\ngroup,member\nnorth,n\nsouth,s\n", null, ById)]
    [TestCase("group,source,target,link\nnorth,,,n\nnorth,C,,\nnorth,A,D,\n", null, "north:n,C")]
    [TestCase("group,node,link\nnorth,,n\nnorth,C,\n", null, "north:n,C")]
    [TestCase("id,group,source,target\n1,north,A,B\n", null, "north:AB")]
    [TestCase("group,source,target,circuit\nnorth,B,C,X7\n", null, "north:BC")]
    [TestCase("group,source,target,link\nnorth,A,B,e\n", "group,source,target", "north:AB")]
    [TestCase("fibre,ring\nn,north\ns,south\n", "ring,fibre", ById)]
    [TestCase("n,x,north\ns,x,south\n", "3,-,-,1", ById)]
    [TestCase("here,there,ring\nB,C,north\n", "3,1,2", "north:BC")]
    [TestCase(Links, null, "10:n 20:n,e 30:s")]
    public void Members_AreFoundByIdOrByEnds(string text, string columns, string expected) =>
        Assert.That(Read(text, new ReadOptions { GroupColumns = columns?.Split(',') }), Is.EqualTo(expected));

    [TestCase("10,20", "20,30", null, "10:n 20:n,e 30:e")]
    [TestCase("10 20", "20", null, "10:n 20:n,e")]
    [TestCase("D1, D2", "D2", null, "D1:n D2:n,e")]
    [TestCase("Main St, north; x", "x|y", null, "Main St, north:n x:n,e y:e")]
    [TestCase("['a b', 'c']", "[c]", null, "a b:n c:n,e")]
    [TestCase("Main St, north", "Quay, south", null, "Main St, north:n Quay, south:e")]
    [TestCase("north duct", "south duct", null, "north duct:n south duct:e")]
    [TestCase("Z\u00FCrich 1", "Zu\u0308rich\u00A01", null, "Z\u00FCrich 1:n,e")]
    [TestCase("1-12", "11-2", null, "1-12:n 11-2:e")]
    [TestCase("Main St, north", "Main St, south", "none", "Main St, north:n Main St, south:e")]
    [TestCase("Main St, north", "Main St", ",", "Main St:n,e north:n")]
    [TestCase("a", "A", "none", "a:n A:e")]
    public void Cells_NameOneGroupOrSeveral(string first, string second, string separator, string expected)
    {
        var options = new ReadOptions { GroupSeparator = separator };
        Assert.That(Read($"link,srlg\nn,\"{first}\"\ne,\"{second}\"\n", options), Is.EqualTo(expected));
    }

    [TestCase("link,srlg\nn,\"Main St, north\"\ne,Main St\n", "GroupSeparator = ','")]
    [TestCase("link,srlg\nn,a+b\ne,a\ns,b\n", "GroupSeparator = '+'")]
    [TestCase("link,srlg\nn,D1/D2\ne,D2/D3\n", "GroupSeparator = '/'")]
    [TestCase("link,srlg\nn,North_Duct\ne,north duct.\n", "may be one group")]
    [TestCase("group,source,target,link\nd,A,B,e\n", "does not run from 'A' to 'B'")]
    [TestCase("group,source,target,link\nd,A,B,old\n", "no link of the graph has the id 'old'")]
    [TestCase("id,group,source,target\nn,d,A,B\ne,d,B,C\nz,d,A,B\n", "no link of the graph has the id 'z'")]
    [TestCase("group,source,target,link\nd,A,,n\n", "a vertex and a link")]
    [TestCase("group,link\nd,old\n", "no group has a member")]
    [TestCase("d A B\n#4 B C\n", "comment or a row")]
    [TestCase("d,C,\ngroup,source,target\nd,A,B\n", "'source'")]
    [TestCase("group,site,peer\nd,A,B\n", "ReadOptions.GroupColumns")]
    [TestCase("A,B,C\nB,C,D\n", "ReadOptions.GroupColumns = 1,2,3")]
    public void WhatCouldHideAFailure_Stops(string text, string cause) =>
        Assert.That(() => Read(text, new ReadOptions()), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void Members_ThatAreVerticesAndLinks_NeedTheFlag()
    {
        string[] loss =
        [
            "loss", Save("g.csv", "id,source,target\n1,2,3\n2,1,2\n"), "--groups", Save("s.csv", "id,srlg\n1,d\n"),
            "--fail-group", "d", "--measure", "pairs", "--json",
        ];
        Assert.That(Tool.Run(loss).Error, Does.Contain("2,-,-,1 for links"));
        var asLinks = Tool.Run([.. loss, "--group-columns", "srlg,-,-,id"]).Json;
        Assert.That(asLinks.GetProperty("failedLinks").GetArrayLength(), Is.EqualTo(1));
    }

    private string Read(string text, ReadOptions options)
    {
        var network = GraphFile.Read(Save("links.csv", Links));
        var ids = network.Vertices;
        return string.Join(' ', GroupFile.ReadWith(Save("g.csv", text), network, options).Select(Describe));

        string Describe(RiskGroup group) => $"{group.Name}:" + string.Join(',', [
            .. group.LinkNumbers.Select(network.LinkId),
            .. group.Links.Select(ends => ids.Id(ends.U) + ids.Id(ends.V)),
            .. group.Vertices.Select(ids.Id)]);
    }
}
