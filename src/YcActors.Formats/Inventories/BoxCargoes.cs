using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Inventories;

/// <summary>What each row of an inventory list says of its box's cargo. An empty cell says "no".</summary>
internal sealed class BoxCargoes(Faults faults)
{
    // A list has very few kinds, so its boxes share them.
    private readonly Dictionary<Cargo, Cargo?> _kinds = new() { [new Cargo()] = null };

    public Cargo? Read(BoxRow row)
    {
        var type = TypeIn(BoxColumn.Type) ?? TypeIn(BoxColumn.Size);
        var cargo = new Cargo(
            type,
            row[BoxColumn.Reefer].IsEmpty && type is not null ? null : Flag(BoxColumn.Reefer),
            Said(BoxColumn.Imdg, CargoWords.ClassIn, Cargo.SomeClass),
            Flag(BoxColumn.OutOfGauge));
        return _kinds.TryGetValue(cargo, out var known) ? known : _kinds[cargo] = cargo;

        string? TypeIn(BoxColumn column) =>
            CargoWords.TypeIn(row[column].Ascii) is { Length: 4 } code ? code : null;

        bool? Flag(BoxColumn column) => Said(column, CargoWords.FlagIn, true);

        // Such a cell may hold a temperature, an overhang or a UN number. To take care is the safe reading.
        T? Said<T>(BoxColumn column, Func<string, T?> read, T yes)
        {
            if (row.HeadingOf(column) is null)
                return default;
            if (read(row[column].Ascii) is { } said)
                return said;
            var (cell, name) = (row[column], BoxColumns.Kind.NameOf(column));
            faults.WarnOnce(cell.At, name, $"{cell.Quoted} is not a yes or a no. Such cells count as yes.");
            return yes;
        }
    }
}
