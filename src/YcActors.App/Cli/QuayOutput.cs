using System.Text.Json;
using YcActors.Simulation.Reports;
using YcActors.Yard.Past;

namespace YcActors.App.Cli;

/// <summary>Moves an hour, written alike by every command.</summary>
internal static class QuayOutput
{
    public static string Sentence(QuayFigures quay) =>
        $"The quay cranes made {Words.Count(quay.Moves, "move")} in {new Shown(quay.CraneHours, 1)} crane hours"
        + (quay.MovesPerHour is { } rate ? $": {new Shown(rate, 1)} moves an hour." : ".");

    public static void Write(Utf8JsonWriter json, string name, QuayFigures? quay)
    {
        if (quay is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        WriteMembers(json, quay);
        json.WriteEndObject();
    }

    public static void WriteMembers(Utf8JsonWriter json, QuayFigures quay)
    {
        json.WriteNumber("moves", quay.Moves);
        json.WriteNumber("craneHours", quay.CraneHours);
        if (quay.MovesPerHour is { } rate)
            json.WriteNumber("movesPerHour", rate);
        else
            json.WriteNull("movesPerHour");
    }
}
