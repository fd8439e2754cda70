// A program of the last release that refers to Formats alone, and gets Constructions through it.
using SpannerVerify.Constructions;
using SpannerVerify.Formats;

Network backbone = GraphFile.Read(args[0], new ReadOptions());
VertexSet cities = backbone.Vertices;
Console.WriteLine($"read: {backbone.VertexCount} vertices, {backbone.Links.Count} links, first {cities.Id(0)}");

GraphFile.Write(Construction.Named("greedy").Build(cities).Network, "greedy.graphml");
Console.WriteLine($"written: {string.Join(' ', GraphFile.Read("greedy.graphml").Edges)}");

try
{
    GraphFile.Read("missing.gml");
}
catch (InputException error)
{
    Console.WriteLine($"refused: {error.File}");
}
