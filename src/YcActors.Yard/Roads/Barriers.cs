namespace YcActors.Yard.Roads;

/// <summary>Takes a short piece out of each road that a bollard or the like stands on.</summary>
internal static class Barriers
{
    private const double OnRoadMetres = 0.5;

    public static IEnumerable<Segment> Shut(IEnumerable<Segment> pieces, IEnumerable<Point> barriers)
    {
        var sorted = barriers.OrderBy(barrier => barrier.East).ToArray();
        var easts = Array.ConvertAll(sorted, barrier => barrier.East);
        return sorted.Length == 0 ? pieces : pieces.SelectMany(piece => piece.Metres == 0 ? [piece] : Open(piece));

        IEnumerable<Segment> Open(Segment piece)
        {
            var (west, east) = (Math.Min(piece.From.East, piece.To.East), Math.Max(piece.From.East, piece.To.East));
            var shutAt = sorted[FirstFrom(west - OnRoadMetres)..FirstFrom(east + OnRoadMetres)]
                .Where(barrier => piece.MetresFrom(barrier) <= OnRoadMetres)
                .Select(piece.MetresAlong)
                .Order();

            var (from, metres) = (piece.From, 0.0);
            foreach (var barrier in shutAt)
            {
                if (barrier - OnRoadMetres > metres)
                    yield return piece.Between(from, piece.At(barrier - OnRoadMetres));
                (from, metres) = (piece.At(barrier + OnRoadMetres), barrier + OnRoadMetres);
            }

            if (metres < piece.Metres)
                yield return piece.Between(from, piece.To);
        }

        int FirstFrom(double east) => Array.BinarySearch(easts, east) is var found && found < 0 ? ~found : found;
    }
}
