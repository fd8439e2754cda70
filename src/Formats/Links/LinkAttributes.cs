using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>Turns the named attributes of a link into a <see cref="LinkDraft"/>, alike for every format.</summary>
internal sealed class LinkAttributes(Source source)
{
    private const int MostCircuits = 1000;
    private const int MostNames = 4096;

    private readonly Dictionary<string, Role> roles = [];

    public LinkFilter Filter { get; } = new(source);

    /// <summary>The first line that could not be read. It matters only where the vertices have coordinates.</summary>
    public Property? UnreadRoute { get; private set; }

    public bool HasRoadCodes { get; private set; }

    /// <summary>Whether <see cref="Read"/> could do anything with an attribute.</summary>
    public bool IsUsed(string name) => RoleOf(name) != Role.None || Filter.Asks(name);

    /// <summary>Whether an attribute's meaning is settled here, so that its numbers are no lengths.</summary>
    public bool Settles(string name) =>
        RoleOf(name) is not (Role.None or Role.Stage or Role.Reverse or Role.Lifetime or Role.Date or Role.Since);

    /// <summary>Whether an attribute of a vertex plainly says that it is out of service.</summary>
    public bool TakesOut(Property attribute) => RoleOf(attribute.Name) is var role and not Role.None
        && Filter.TakesOut(attribute, role);

    public LinkDraft Read(IReadOnlyList<Property> properties, int line)
    {
        if (!Filter.HasConditions && !properties.Any(property => IsUsed(property.Name)))
            return LinkDraft.Plain;
        (Property Property, Role Role)[] attributes = [.. properties.Select(each => (each, RoleOf(each.Name)))];
        var given = attributes.Where(each => !Source.IsMissing(each.Property.Value));
        string? id = (ValueOf(Role.Id) ?? ValueOf(Role.Name))?.Trim();
        var link = new LinkDraft { Line = line, Id = id, IsOut = !Filter.Admits(attributes) };
        foreach (var (property, role) in link.IsOut ? [] : given)
        {
            link = role switch
            {
                Role.Added => link with { IsAdded = LinkWords.Truth(property.Value) == true },
                Role.Route => WithRoute(link, property),
                Role.Circuits => WithCircuits(link, property),
                Role.OneWay or Role.TwoWay or Role.Direction => WithPassage(link, property, role),
                Role.Reverse => WithWayBack(link, property, properties),
                Role.Date when LinkWords.IsTime(property.Name, property.Value) =>
                    link with { SeenAt = $"{link.SeenAt} {property.Value}" },
                _ => link,
            };
        }

        return link;

        string? ValueOf(Role role) => given.FirstOrDefault(each => each.Role == role).Property.Value;
    }

    /// <summary>Where attributes disagree, the one that restricts more precisely counts.</summary>
    private static LinkDraft WithPassage(LinkDraft link, Passage passage) =>
        passage > link.Passage ? link with { Passage = passage } : link;

    private static double[] Position(Coordinate at) => double.IsNaN(at.Z) ? [at.X, at.Y] : [at.X, at.Y, at.Z];

    private Role RoleOf(string name)
    {
        if (roles.TryGetValue(name, out var role))
            return role;
        role = LinkWords.RoleOf(name);
        if (roles.Count < MostNames)
            roles[name] = role;
        return role;
    }

    private LinkDraft WithPassage(LinkDraft link, Property attribute, Role role)
    {
        HasRoadCodes |= role == Role.OneWay && LinkWords.IsRoadCode(attribute.Value);
        link = WithPassage(link, LinkWords.PassageOf(role, attribute.Name, attribute.Value));
        return role == Role.OneWay && LinkWords.AsRoadCode(attribute.Value) is { } coded
            ? link with { AsRoadCode = coded }
            : link;
    }

    /// <summary>Takes well-known text, as OSMnx, GeoPandas and GMNS write it.</summary>
    private LinkDraft WithRoute(LinkDraft link, Property route)
    {
        try
        {
            // A collection could nest without end.
            bool isLine = route.Value.Split('(')[0].Contains("LINESTRING", StringComparison.OrdinalIgnoreCase);
            if (isLine && new WKTReader().Read(route.Value) is ILineal and Geometry lines)
            {
                var parts = Enumerable.Range(0, lines.NumGeometries).Select(lines.GetGeometryN);
                double[][][] paths = [.. parts.Where(part => !part.IsEmpty).Select(Path)];
                return paths.Length == 0 ? link : link with { Paths = paths, IsBent = lines.NumPoints > 2 };
            }
        }
        catch (Exception fault) when (fault is ParseException or ArgumentException or FormatException)
        {
            // The same fault as another kind of geometry.
        }

        UnreadRoute ??= route;
        return link;

        static double[][] Path(Geometry part) => Array.ConvertAll(part.Coordinates, Position);
    }

    private LinkDraft WithCircuits(LinkDraft link, Property count)
    {
        double? circuits = PlainText.WithEitherMark(count.Value) ?? (LinkWords.Truth(count.Value) == false ? 1 : null);
        if (circuits == 0 && !Filter.TakesAll)
            return link with { IsOut = true };
        bool isCount = circuits is >= 0 and <= MostCircuits && double.IsInteger(circuits.Value);
        if (isCount && (link.Circuits == 1 || circuits == 1 || link.Circuits == circuits))
            return link with { Circuits = Math.Max(link.Circuits, (int)circuits!.Value) };
        if (Filter.TakesAll)
            return link;
        source.Doubt(
            Aspect.ParallelLinks,
            count.Line,
            $"the {count.Name} {Source.Quote(count.Value)} is not the one count of this link's parallel circuits; "
            + $"write a whole number up to {MostCircuits}, "
            + $"or add {OptionName.Where.Set("all")} to read such a link as one");
        return link;
    }

    /// <summary>pgRouting closes a direction by giving it a negative cost.</summary>
    private LinkDraft WithWayBack(LinkDraft link, Property back, IReadOnlyList<Property> properties)
    {
        string quantity = LinkWords.Quantity(back.Name);
        var there = properties.FirstOrDefault(each => each != back && LinkWords.Quantity(each.Name) == quantity);
        if (PlainText.WithEitherMark(there.Value ?? "") is not { } forward
            || PlainText.WithEitherMark(back.Value) is not { } backward)
        {
            return link;
        }

        if (Math.Max(forward, backward) < 0)
            return link with { IsOut = !Filter.TakesAll };
        var passage = forward < 0 ? Passage.Backward : backward < 0 ? Passage.OneWay : Passage.BothWays;
        (forward, backward) = (forward < 0 ? backward : forward, backward < 0 ? forward : backward);
        return WithPassage(link, passage) with
        {
            ByWay = [.. link.ByWay, (there.Name.Trim(), forward, backward), (back.Name.Trim(), forward, backward)],
        };
    }
}
