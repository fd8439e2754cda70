using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>Turns the named attributes of a link into a <see cref="LinkDraft"/>, alike for every format.</summary>
internal sealed class LinkAttributes(Source source)
{
    private const int MostCircuits = 1000;
    private const int MostNames = 4096;

    // What osm2po writes for the cost of a closed way.
    private const double ClosedCost = 1_000_000;

    private readonly Dictionary<string, Role> roles = [];
    private readonly Dictionary<string, DirectionColumn> directionColumns = [];

    public LinkFilter Filter { get; } = new(source);

    /// <summary>The first line that could not be read. It matters only where the vertices have coordinates.</summary>
    public Property? UnreadRoute { get; private set; }

    /// <summary>How many links the file has listed, with attributes or without.</summary>
    public int Count { get; private set; }

    /// <summary>Whether <see cref="Read"/> could do anything with an attribute.</summary>
    public bool IsUsed(string name) => RoleOf(name) != Role.None || Filter.Asks(name);

    /// <summary>Whether an attribute's meaning is settled here, so that its numbers are no lengths.</summary>
    public bool Settles(string name) =>
        RoleOf(name) is not (Role.None or Role.Stage or Role.Reverse or Role.Lifetime or Role.Date or Role.Since);

    /// <summary>Whether an attribute of a vertex plainly says that it is out of service.</summary>
    public bool TakesOut(Property attribute) => RoleOf(attribute.Name) is var role and not Role.None
        && Filter.TakesOut(attribute, role);

    public void CountPlainLink() => Count++;

    public LinkDraft Read(IReadOnlyList<Property> properties, int line)
    {
        Count++;
        if (!Filter.HasConditions && !properties.Any(property => IsUsed(property.Name)))
            return LinkDraft.Plain;
        (Property Property, Role Role)[] attributes = [.. properties.Select(each => (each, RoleOf(each.Name)))];
        var given = attributes.Where(each => !Source.IsMissing(each.Property.Value));
        string? id = (ValueOf(Role.Id) ?? ValueOf(Role.Name))?.Trim();
        var link = new LinkDraft { Line = line, Id = id, IsOut = !Filter.Admits(attributes) };
        link = link with { Statements = Statements(given) };
        foreach (var (property, role) in link.IsOut ? [] : given)
        {
            link = role switch
            {
                Role.Added => link with { IsAdded = LinkWords.Truth(property.Value) == true },
                Role.Route => WithRoute(link, property),
                Role.Circuits => WithCircuits(link, property),
                Role.Reverse => WithWayBack(link, property, properties),
                Role.Date when LinkWords.IsTime(property.Name, property.Value) =>
                    link with { SeenAt = $"{link.SeenAt} {property.Value}" },
                _ => link,
            };
        }

        bool mayHaveDirection = link.Statements.Length + link.ByWay.Length > 0;
        return mayHaveDirection && (Named("from"), Named("to")) is ({ } from, { } to)
            ? link with { Runs = (from, to) }
            : link;

        string? ValueOf(Role role) => given.FirstOrDefault(each => each.Role == role).Property.Value;

        string? Named(string name) =>
            properties.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value?.Trim();
    }

    private static bool IsClosed(double cost, double opposite) => cost == ClosedCost && opposite < ClosedCost / 2;

    /// <summary>Whether a cost is so much higher than its opposite that it may stand for a closed way.</summary>
    private static bool MayBeClosed(double cost, double opposite) =>
        cost >= 99_999 ? cost >= 100 * opposite : opposite > 0 && cost >= 100_000 * opposite;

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

    private Statement[] Statements(IEnumerable<(Property Property, Role Role)> given)
    {
        var stating = given.Where(each => each.Role is Role.OneWay or Role.TwoWay or Role.Direction).ToList();

        // Beside GMNS's directed, its dir_flag is about the drawn line alone.
        if (stating.Count > 1 && stating.Exists(each => LinkWords.IsCalled(each.Property.Name, "directed")))
            stating.RemoveAll(each => LinkWords.IsCalled(each.Property.Name, "dirflag"));
        return [.. stating.Select(each => Column(each.Property.Name, each.Role).Note(each.Property.Value))];

        DirectionColumn Column(string name, Role role) =>
            directionColumns.GetValueOrDefault(name) ?? (directionColumns[name] = new DirectionColumn(name, role));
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

    /// <summary>pgRouting closes a direction by giving it a negative cost, and osm2po by a million.</summary>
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
        bool isCost = quantity.Split(' ').Contains("cost");
        if (isCost && Math.Min(forward, backward) >= 0)
            (forward, backward) = (Signed(forward, backward), Signed(backward, forward));
        var passage = forward < 0 ? Passage.Backward : backward < 0 ? Passage.OneWay : Passage.BothWays;
        (forward, backward) = (forward < 0 ? backward : forward, backward < 0 ? forward : backward);
        bool mayBeClosed = isCost && MayBeClosed(Math.Max(forward, backward), Math.Min(forward, backward));

        // A one-way road often has a speed or a capacity for the way back, and 0 has no sign.
        bool isFirm = passage != Passage.BothWays || (isCost && !mayBeClosed && Math.Min(forward, backward) > 0);
        return link with
        {
            Passage = mayBeClosed || link.Passage == Passage.Unknown ? Passage.Unknown : Passage.BothWays,
            Statements = isFirm ? [.. link.Statements, new Statement(passage)] : link.Statements,
            HasCosts = link.HasCosts || isCost,
            ByWay = [.. link.ByWay, (there.Name.Trim(), forward, backward), (back.Name.Trim(), forward, backward)],
        };

        static double Signed(double cost, double opposite) => IsClosed(cost, opposite) ? -cost : cost;
    }
}
