using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using SpannerVerify.Constructions.Model;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>Turns the named attributes of a link into a <see cref="LinkDraft"/>, alike for every format.</summary>
internal sealed class LinkAttributes(Source source)
{
    private const int MostCircuits = 1000;
    private const int MostNames = 4096;

    private readonly Dictionary<string, Role> roles = [];

    public LinkFilter Filter { get; } = new(source);

    /// <summary>The attributes that have another value for the way back, each with a line on which it does.</summary>
    public Dictionary<string, int> Asymmetric { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The first line that could not be read. It matters only where the vertices have coordinates.</summary>
    public Property? UnreadRoute { get; private set; }

    /// <summary>Whether <see cref="Read"/> could do anything with an attribute.</summary>
    public bool IsUsed(string name) => RoleOf(name) != Role.None || Filter.Asks(name);

    /// <summary>Whether an attribute's meaning is settled here, so that its numbers are no lengths.</summary>
    public bool Settles(string name) => RoleOf(name) is not (Role.None or Role.Reverse or Role.Lifetime or Role.Date);

    /// <summary>Whether an attribute of a vertex plainly says that it is out of service.</summary>
    public bool TakesOut(string name, string value) => !Filter.TakesAll && !Filter.Asks(name) && RoleOf(name) switch
    {
        Role.Status => LinkWords.IsInUse(value) == false,

        // A vertex that is not active may be so in any sense.
        Role.InService => LinkWords.Truth(value) == false && AttributeNames.Words(name) is not [.., "active"],
        Role.OutOfService => LinkWords.Truth(value) == true,
        _ => false,
    };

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
                Role.OneWay or Role.TwoWay or Role.Direction =>
                    WithPassage(link, LinkWords.PassageOf(role, property.Name, property.Value)),
                Role.Reverse => WithPassage(link, CompareWays(property, properties)),
                _ => link,
            };
        }

        return link;

        string? ValueOf(Role role) => given.FirstOrDefault(each => each.Role == role).Property.Value;
    }

    private static LinkDraft WithPassage(LinkDraft link, Passage passage) =>
        passage == Passage.Unstated || link.Passage == Passage.OneWay ? link : link with { Passage = passage };

    private static double[] Position(Coordinate at) => double.IsNaN(at.Z) ? [at.X, at.Y] : [at.X, at.Y, at.Z];

    private static double? Number(string text) => Source.TryNumber(text.Replace(',', '.'), out double x) ? x : null;

    private Role RoleOf(string name)
    {
        if (roles.TryGetValue(name, out var role))
            return role;
        role = LinkWords.RoleOf(name);
        if (roles.Count < MostNames)
            roles[name] = role;
        return role;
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
        double? circuits = Number(count.Value) ?? (LinkWords.Truth(count.Value) == false ? 1 : null);
        if (circuits == 0 && !Filter.TakesAll)
            return link with { IsOut = true };
        bool isCount = circuits is >= 0 and <= MostCircuits && double.IsInteger(circuits.Value);
        if (isCount && (link.Circuits == 1 || circuits == 1 || link.Circuits == circuits))
            return link with { Circuits = Math.Max(link.Circuits, (int)circuits!.Value) };
        source.Doubt(
            Aspect.ParallelLinks,
            count.Line,
            $"the {count.Name} {Source.Quote(count.Value)} is not the one count of this link's parallel circuits; "
            + $"write a whole number up to {MostCircuits}, or give the attribute another name");
        return link;
    }

    /// <summary>pgRouting closes a direction by giving it a negative cost.</summary>
    private Passage CompareWays(Property back, IReadOnlyList<Property> properties)
    {
        string quantity = LinkWords.Quantity(back.Name);
        var there = properties.FirstOrDefault(each => each != back && LinkWords.Quantity(each.Name) == quantity);
        if (there.Name is null || Number(there.Value) is not { } forward || Number(back.Value) is not { } backward)
            return Passage.Unstated;
        if (forward < 0 != backward < 0)
            return Passage.OneWay;
        if (forward != backward && Asymmetric.TryAdd(there.Name.Trim(), there.Line))
            Asymmetric.TryAdd(back.Name.Trim(), back.Line);
        return Passage.BothWays;
    }
}
