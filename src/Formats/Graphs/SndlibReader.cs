using SpannerVerify.Constructions;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Graphs;

/// <summary>Reads the nodes and links of SNDlib's native format. Capacities, costs and demands are skipped.</summary>
internal static class SndlibReader
{
    public static bool Recognises(string head) =>
        head.StartsWith("?SNDlib", StringComparison.OrdinalIgnoreCase)
        || head.Split('\n', '\r').Any(line => Words(line) is ["NODES", "("]);

    public static Network Read(Source source)
    {
        var draft = new GraphDraft(source);
        string section = "";
        int opened = 0;
        int depth = 0;
        foreach (var (line, text) in source.Lines())
        {
            string[] words = Words(text);
            if (words is [] || (depth == 0 && words[0][0] == '?'))
                continue;
            if (depth == 0)
            {
                if (words is not ([_, "("] or [_, "(", ")"]))
                    throw Unexpected("a section, such as 'NODES ('");
                section = words[0];
                opened = line;
            }
            else if (section is "NODES" or "LINKS" && words is not [")"])
            {
                ReadEntry(words);
            }

            depth += words.Count(word => word == "(") - words.Count(word => word == ")");
            if (depth is < 0 or > Limits.Depth)
                throw source.Error(line, depth < 0 ? "this ')' closes nothing" : Limits.TooDeep);

            void ReadEntry(string[] entry)
            {
                if (section == "LINKS")
                {
                    if (entry is not [_, "(", var from, var to, ")", ..])
                        throw Unexpected("'link ( source target ) …'");
                    draft.AddEdge(from, to, line);
                    return;
                }

                if (entry is not ([_] or [_, "(", _, _, ")"]))
                    throw Unexpected("'node ( longitude latitude )'");
                var vertex = draft.Declare(entry[0], line);
                if (entry.Length == 1)
                    return;
                draft.VertexAttributes.Set(vertex, AttributeNames.Longitude, entry[2], line);
                draft.VertexAttributes.Set(vertex, AttributeNames.Latitude, entry[3], line);
            }

            InputException Unexpected(string what) =>
                source.Error(line, $"expected {what}, but found {Source.Quote(text.Trim())}");
        }

        if (depth > 0)
            throw source.Error(opened, $"the section {Source.Quote(section)} is never closed; is the file cut short?");
        return draft.VertexCount > 0 ? draft.Finish() : throw source.Error(null, "there are no nodes in this file");
    }

    private static string[] Words(string line) =>
        line.Split('#')[0].Replace("(", " ( ", StringComparison.Ordinal).Replace(")", " ) ", StringComparison.Ordinal)
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
