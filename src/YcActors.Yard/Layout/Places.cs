namespace YcActors.Yard.Layout;

internal static class Places
{
    /// <summary>The row that holds a place, or why there is no such place.</summary>
    public static Decision<Row> Locate(this Terminal terminal, Place place) => terminal.RowOfBlock(place.Block) switch
    {
        null => Refusal.Unknown("block", $"the terminal has no block '{place.Block}'"),
        var row when row.Contains(place) => row,
        var row => Refusal.Invalid("slot", $"block '{place.Block}' has slots 1 to {row.FindBlock(place.Block)!.Slots}, not {place.Slot}"),
    };
}
