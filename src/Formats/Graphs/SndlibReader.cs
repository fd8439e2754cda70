using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Graphs;

/// <summary>Reads the nodes, links and demands of SNDlib's native format. Capacities and costs are skipped.</summary>
internal static class SndlibReader
{
    private const string Demands = "DEMANDS";

    public static bool Recognises(string head) =>
        head.StartsWith("?SNDlib", StringComparison.OrdinalIgnoreCase) || Opens(head, "NODES");

    /// <summary>A file of demands needs no other section.</summary>
    public static bool HasDemandsOrNodes(string head) => Recognises(head) || Opens(head, Demands);

    public static Network Read(Source source)
    {
        var draft = new GraphDraft(source) { Multiplicity = Multiplicity.Undirected };
        foreach (var entry in Entries(source))
        {
            draft.HasDemands |= entry.Section == Demands;
            if (entry.Section == "NODES")
                ReadNode(source, entry, draft);
            else if (entry is { Section: "LINKS", Words: [var id, "(", var from, var to, ")", ..] })
                draft.AddEdge(from, to, entry.Line, [new Property("id", id, entry.Line)]);
            else if (entry.Section == "LINKS")
                throw entry.Unexpected(source, "'link ( source target ) …'");
            else if (entry.Section == Demands && source.Options.Demands)
                ReadDemand(source, entry, draft.Demands);
        }

        return draft.VertexCount > 0 ? draft.Finish() : throw source.Error(null, "there are no nodes in this file");
    }

    /// <summary>The demands alone, for a graph from another file.</summary>
    public static Demand[] ReadDemands(Source source, VertexSet vertices)
    {
        var demands = new DemandDraft(source);
        foreach (var entry in Entries(source).Where(entry => entry.Section == Demands))
            ReadDemand(source, entry, demands);
        return demands.Finish(new VertexLookup(source, vertices).Find);
    }

    private static bool Opens(string head, string section) =>
        head.Split('\n', '\r').Any(line => Words(line) is [var name, "("] && name == section);

    /// <summary>The lines inside the sections.</summary>
    private static IEnumerable<SectionLine> Entries(Source source)
    {
        string section = "";
        int opened = 0;
        int depth = 0;
        foreach (var (line, text) in source.Lines())
        {
            string[] words = Words(text);
            if (words is [] || (depth == 0 && words[0][0] == '?'))
                continue;
            var entry = new SectionLine(section, words, line, text);
            if (depth == 0)
            {
                if (words is not ([_, "("] or [_, "(", ")"]))
                    throw entry.Unexpected(source, "a section, such as 'NODES ('");
                section = words[0];
                opened = line;
            }
            else if (words is not [")"])
            {
                yield return entry;
            }

            depth += words.AsSpan().Count("(") - words.AsSpan().Count(")");
            if (depth is < 0 or > Limits.Depth)
                throw source.Error(line, depth < 0 ? "this ')' closes nothing" : Limits.TooDeep);
        }

        if (depth > 0)
            throw source.Error(opened, $"the section {Source.Quote(section)} is never closed; is the file cut short?");
    }

    private static void ReadNode(Source source, SectionLine entry, GraphDraft draft)
    {
        if (entry.Words is not ([_] or [_, "(", _, _, ")"]))
            throw entry.Unexpected(source, "'node ( longitude latitude )'");
        var vertex = draft.Declare(entry.Words[0], entry.Line);
        if (entry.Words.Length == 1)
            return;
        draft.VertexAttributes.Set(vertex, AttributeNames.Longitude, entry.Words[2], entry.Line);
        draft.VertexAttributes.Set(vertex, AttributeNames.Latitude, entry.Words[3], entry.Line);
    }

    // The routing unit is the size of the pieces in which a demand may be routed. It does not scale the value.
    private static void ReadDemand(Source source, SectionLine entry, DemandDraft demands)
    {
        if (entry.Words is not [_, "(", var from, var to, ")", _, var value, var longestPath])
            throw entry.Unexpected(source, "'demand ( source target ) routing_unit value max_path_length'");
        demands.Add(from, to, value, entry.Line);
        if (!longestPath.Equals("UNLIMITED", StringComparison.OrdinalIgnoreCase))
            source.Warn("the demands' own limits on the length of a path were ignored");
    }

    private static string[] Words(string line) =>
        line.Split('#')[0].Replace("(", " ( ", StringComparison.Ordinal).Replace(")", " ) ", StringComparison.Ordinal)
            .SplitAtBlanks();

    private readonly record struct SectionLine(string Section, string[] Words, int Line, string Text)
    {
        public InputException Unexpected(Source source, string what) =>
            source.Error(Line, $"expected {what}, but found {Source.Quote(Text.Trim())}");
    }
}
