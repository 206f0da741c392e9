namespace YcActors.Formats.Tables;

/// <summary>Counts rows of one sort, so that one warning at the first can speak for all.</summary>
internal sealed class RowCount
{
    private Position _first;

    public int Count { get; private set; }

    public void Add(Position at) => _first = Count++ == 0 ? at : _first;

    public void Warn(Faults faults, string message)
    {
        if (Count > 0)
            faults.Warn(_first, "", message);
    }
}
