using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Trackers;

/// <summary>A position that a Traccar server forwards as JSON. The vehicle is the device's own identifier.</summary>
internal static class Traccar
{
    /// <summary>A forwarded event with no position, such as a device going offline, gives null.</summary>
    public static LocateVehicle? Read(string text) => TrackerJson.Read(text, json =>
    {
        var (lat, lon) = (json["position.latitude"], json["position.longitude"]);
        if (lat.IsAbsent && lon.IsAbsent && !json["event.type"].IsAbsent)
            return null;

        var (vehicle, time) = (json["device.uniqueId"].Id, json["position.fixTime"].Time());
        var fix = new Fix(time, TrackerField.Point(lat, lon), json["position.speed"].Measure(Kmh.PerKnot))
        {
            Void = json["position.valid"].IsFalse(),
            AccuracyMetres = json["position.accuracy"].Measure(),
        };
        return new LocateVehicle(vehicle, fix);
    });
}
