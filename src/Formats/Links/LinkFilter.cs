using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>
/// Decides which of a file's links exist: those that meet the caller's conditions, and that no other attribute puts
/// out of service. A status that we do not know, and links that exist at different times, are doubts.
/// </summary>
internal sealed class LinkFilter
{
    private static readonly Phrase TimeAdvice =
        $"choose a time with {OptionName.Where.Set("NAME=VALUE")}, "
        + $"or take every link with {OptionName.Where.Set("all")}";

    private readonly Source source;
    private readonly (string Name, string[] Values)[] conditions;
    private readonly HashSet<string> met = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (string First, bool Varies, int Links)> times = [];
    private int admitted;
    private bool verticesHaveStatus;
    private Property? unknownOfVertex;

    public LinkFilter(Source source)
    {
        this.source = source;
        var entries = (source.Options.Where ?? []).ToLookup(IsAll);
        TakesAll = entries[true].Any();
        conditions = [.. entries[false].Select(Condition)];

        static bool IsAll(string entry) => Same(entry, ReadOptions.AllLinks);
    }

    /// <summary>Whether links are kept whatever their status or their time.</summary>
    public bool TakesAll { get; }

    public bool HasConditions => conditions.Length > 0;

    private bool IsTimeChosen => conditions.Any(each => IsTime(LinkWords.RoleOf(each.Name)));

    /// <summary>Whether a condition is about an attribute.</summary>
    public bool Asks(string name) => conditions.Any(condition => Same(condition.Name, name));

    /// <summary>
    /// Whether an attribute of a vertex puts it out of service. A vertex's status may be of any kind, so one that we do
    /// not know is a doubt only beside others that we do.
    /// </summary>
    public bool TakesOut(Property attribute, Role role)
    {
        var (name, value, _) = attribute;
        var listed = conditions.Where(each => Same(each.Name, name)).SelectMany(each => each.Values);
        bool isAskedFor = listed.Any(wanted => SameValue(wanted, value));
        if (TakesAll || isAskedFor || Source.IsMissing(value) || Same(name, "active"))
            return false;
        if (role != Role.Status)
            return InUse(value, role) == false;
        bool? isInUse = LinkWords.IsInUse(value);
        verticesHaveStatus |= isInUse is not null;
        unknownOfVertex ??= isInUse is null ? attribute : null;
        return isInUse == false;
    }

    /// <summary>For links between the same vertices that were seen at different times, and may be one link.</summary>
    public void NoteRepeats(int line)
    {
        if (!TakesAll && !IsTimeChosen)
            source.Doubt(Aspect.Links, line, $"this link is listed again at another time; {TimeAdvice}");
    }

    /// <summary>For a format that says itself that its graph changes.</summary>
    public void NoteChange(int line)
    {
        source.Warn("the graph changes over time, and was read as if all that is kept of it existed at once");
        if (!TakesAll && !IsTimeChosen)
            source.Doubt(Aspect.Links, line, $"the graph changes over time; {TimeAdvice}");
    }

    public bool Admits(IReadOnlyList<(Property Property, Role Role)> attributes)
    {
        bool isWanted = true;
        foreach (var (name, values) in conditions)
        {
            string? value = attributes.FirstOrDefault(each => Same(each.Property.Name, name)).Property.Value;
            if (value is not null)
                met.Add(name);
            isWanted &= values.Any(wanted => SameValue(wanted, value ?? ""));
        }

        if (!isWanted || TakesAll)
            return isWanted;
        var open = attributes.Where(each => !Source.IsMissing(each.Property.Value) && !Asks(each.Property.Name));
        if (open.Any(each => InUse(each.Property.Value, each.Role) == false))
            return false;
        admitted++;
        bool isEditHistory = attributes.Any(each => Same(each.Property.Name, "changeset"));
        foreach (var (property, role) in open)
        {
            if (IsTime(role) && !isEditHistory && LinkWords.IsTime(property.Name, property.Value))
                NoteTime(property);
            else if (InUse(property.Value, role) is null)
                NoteUnknown(property);
        }

        return true;
    }

    /// <param name="kept">How many links are left.</param>
    /// <param name="leftOut">How many are not.</param>
    public void Finish(int kept, int leftOut)
    {
        foreach (var (name, _) in conditions.Where(condition => !met.Contains(condition.Name)))
            throw source.Error(null, $"no link has the attribute {Source.Quote(name)} that {OptionName.Where} names");
        if (verticesHaveStatus && unknownOfVertex is var (attribute, status, line))
        {
            source.Doubt(
                Aspect.Links,
                line,
                $"it is not known whether a vertex with the {attribute} {Source.Quote(status)} is in service; "
                + $"keep every vertex and link with {OptionName.Where.Set("all")}");
        }

        if (leftOut > 0)
        {
            Phrase why = HasConditions ? "are out of service or do not meet " + OptionName.Where : "are not in service";
            source.Warn(
                $"{leftOut} link(s) that {why} were left out; {OptionName.Where.Set(ReadOptions.AllLinks)} keeps them");
            if (kept == 0)
                source.Doubt(Aspect.Links, null, $"all {leftOut} links {why}; choose others with {OptionName.Where}");
        }

        foreach (var (name, _) in times.Where(time => time.Value.Varies || time.Value.Links < admitted))
        {
            string cause = $"the links differ in {Source.Quote(name)}, so the network may change over time";
            source.Warn($"{cause}; they were read as existing at once");
            if (LinkWords.RoleOf(name) == Role.Lifetime && !IsTimeChosen)
                source.Doubt(Aspect.Links, null, $"{cause}; {TimeAdvice}");
        }
    }

    private static (string, string[]) Condition(string entry) => entry.Split('=', 2) is [{ Length: > 0 } name, var list]
        ? (name.Trim(), [list.Trim(), .. list.Split(',', StringSplitOptions.TrimEntries)])
        : throw new InputException($"{OptionName.Where} takes NAME=VALUE[,VALUE…] or all, not {Source.Quote(entry)}");

    private static bool IsTime(Role role) => role is Role.Lifetime or Role.Date or Role.Since;

    private static bool Same(string one, string other) =>
        one.AsSpan().Trim().Equals(other.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    private static bool SameValue(string wanted, string value) => Same(wanted, value)
        || (Source.TryNumber(wanted, out double x) && x == PlainText.WithEitherMark(value))
        || (LinkWords.Truth(wanted) is { } truth && truth == LinkWords.Truth(value));

    /// <summary>Null for a value that is not known.</summary>
    private static bool? InUse(string value, Role role) => role switch
    {
        Role.Status or Role.InService => LinkWords.IsInUse(value) ?? LinkWords.Truth(value),
        Role.Stage => LinkWords.IsInUse(value) ?? true,
        Role.OutOfService => !LinkWords.Truth(value),
        _ => true,
    };

    private void NoteUnknown(Property status) => source.Doubt(
        Aspect.Links,
        status.Line,
        $"it is not known whether a link with the {status.Name} {Source.Quote(status.Value)} is in service; "
        + $"list the values to keep with {OptionName.Where.Set($"{status.Name}=VALUE,…")}, "
        + $"or keep every link with {OptionName.Where.Set("all")}");

    private void NoteTime(Property time)
    {
        var (first, varies, links) = times.GetValueOrDefault(time.Name, (time.Value, false, 0));
        times[time.Name] = (first, varies || first != time.Value, links + 1);
    }
}
