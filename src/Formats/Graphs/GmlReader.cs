using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Syntax;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Graphs;

/// <summary>Reads GML: nested lists of keys and values. Keys that we do not use are skipped, however deep.</summary>
internal sealed class GmlReader(Source source, GmlTokens tokens)
{
    private readonly GraphDraft draft = new(source) { NumbersItsVertices = true };

    public static bool Recognises(string head) =>
        head.Split('[') is [var before, _, ..] && before.SplitAtBlanks() is [.., "graph"];

    public static Network Read(Source source)
    {
        using var reader = source.Open(breaks: "[]");
        return new GmlReader(source, new GmlTokens(source, reader)).ReadFile();
    }

    private Network ReadFile()
    {
        bool found = false;
        foreach (var (key, value) in Entries(opened: null))
        {
            if (key != "graph" || value.Kind != GmlKind.Open)
            {
                Skip(value);
                continue;
            }

            if (found)
                throw source.Error(value.Line, "a second graph starts here; keep one graph in a file");
            found = true;
            ReadGraph(value);
        }

        return found ? draft.Finish() : throw source.Error(1, "there is no 'graph [ … ]' in this file");
    }

    private void ReadGraph(GmlToken opened)
    {
        draft.Multiplicity = Multiplicity.Undirected;
        foreach (var (key, value) in Entries(opened))
        {
            if (key is "node" or "edge" && value.Kind != GmlKind.Open)
                throw source.Error(value.Line, $"'{key}' must be followed by '['");
            draft.IsDirected |= key == "directed" && value.Value == "1";
            if (key == "multigraph" && value.Value == "1")
                draft.Multiplicity = Multiplicity.Multigraph;
            if (key == "crs" && value.Kind != GmlKind.Open)
                draft.VertexAttributes.SetReferenceSystem(value.Value);
            else if (key == "node")
                ReadNode(value);
            else if (key == "edge")
                ReadEdge(value);
            else
                Skip(value);
        }

        // networkx marks only a directed graph.
        draft.IsUndirected = !draft.IsDirected;
    }

    private void ReadNode(GmlToken opened)
    {
        List<(string Key, GmlToken Value)> drawing = [];
        var scalars = Scalars(opened, drawing);
        var vertex = draft.Declare(Single(scalars, "id", "node", opened), opened.Line);
        foreach (var (key, value) in drawing)
        {
            draft.VertexAttributes.DrawingName = "the drawing ('graphics')";
            vertex.Set(source, (PlaceSource.Drawing, AttributeNames.AxisOf(key)), value.Value, value.Line);
        }

        // networkx writes a list by repeating its key.
        var byKey = scalars.Where(entry => entry.Key != "id").GroupBy(entry => entry.Key, entry => entry.Value);
        foreach (var same in byKey)
        {
            string text = AttributeNames.IsPosition(same.Key)
                ? string.Join(' ', same.Select(token => token.Value))
                : same.Last().Value;
            draft.SetOnVertex(vertex, same.Key, text, same.Last().Line);
        }
    }

    private void ReadEdge(GmlToken opened)
    {
        var scalars = Scalars(opened, drawing: null);
        string from = Single(scalars, "source", "edge", opened);
        string to = Single(scalars, "target", "edge", opened);
        var properties =
            from entry in scalars
            where entry.Key is not ("source" or "target" or "key")
            select new Property(entry.Key, entry.Value.Value, entry.Value.Line);
        draft.AddEdge(from, to, opened.Line, [.. properties]);
    }

    private List<(string Key, GmlToken Value)> Scalars(GmlToken opened, List<(string Key, GmlToken Value)>? drawing)
    {
        List<(string Key, GmlToken Value)> scalars = [];
        foreach (var (key, value) in Entries(opened))
        {
            if (value.Kind != GmlKind.Open)
            {
                scalars.Add((key, value));
            }
            else if (key is "node" or "edge" or "graph")
            {
                throw source.Error(
                    value.Line, $"'{key}' starts inside the list opened on line {opened.Line}; is a ']' missing?");
            }
            else if (key == "graphics" && drawing is not null)
            {
                drawing.AddRange(Scalars(value, null).Where(entry => entry.Key is "x" or "y" or "z"));
            }
            else
            {
                Skip(value);
            }
        }

        return scalars;
    }

    private string Single(List<(string Key, GmlToken Value)> scalars, string key, string owner, GmlToken opened) =>
        scalars.FindAll(entry => entry.Key == key) switch
        {
            [var only] => only.Value.Value,
            [] => throw source.Error(opened.Line, $"this {owner} has no {key}"),
            _ => throw source.Error(opened.Line, $"this {owner} has more than one {key}"),
        };

    /// <summary>The entries of a list. The caller reads or skips a nested list before taking the next entry.</summary>
    private IEnumerable<(string Key, GmlToken Value)> Entries(GmlToken? opened)
    {
        for (var key = tokens.Next(); key.Kind != (opened is null ? GmlKind.End : GmlKind.Close); key = tokens.Next())
        {
            if (key.Kind == GmlKind.End)
                throw NeverClosed(opened!.Value);
            if (key.Kind != GmlKind.Word || !(char.IsLetter(key.Value[0]) || key.Value[0] == '_'))
                throw source.Error(key.Line, $"expected a key, but found {Source.Quote(key.Value)}");
            var value = tokens.Next();
            if (value.Kind is GmlKind.Close or GmlKind.End)
                throw source.Error(key.Line, $"the key {Source.Quote(key.Value)} has no value");
            yield return (key.Value.ToLowerInvariant(), value);
        }
    }

    private void Skip(GmlToken value)
    {
        for (int depth = value.Kind == GmlKind.Open ? 1 : 0; depth > 0;)
        {
            depth += tokens.Next().Kind switch
            {
                GmlKind.Open => depth < Limits.Depth ? 1 : throw source.Error(value.Line, Limits.TooDeep),
                GmlKind.Close => -1,
                GmlKind.End => throw NeverClosed(value),
                _ => 0,
            };
        }
    }

    private InputException NeverClosed(GmlToken opened) =>
        source.Error(opened.Line, "this '[' is never closed; is the file cut short?");
}
