"""Prints what VTK finds in a file, in the form of read_hdf5.py: each array, the points and the count of cells."""
import json
import sys

from vtkmodules import vtkIOXML

readers = {"vti": vtkIOXML.vtkXMLImageDataReader, "vtp": vtkIOXML.vtkXMLPolyDataReader, "vtt": vtkIOXML.vtkXMLTableReader}
kind = sys.argv[1][-3:]
reader = readers[kind]()
reader.SetFileName(sys.argv[1])
reader.Update()
data = reader.GetOutput()
arrays = data.GetRowData() if kind == "vtt" else data.GetPointData()
found = {}
for array in map(arrays.GetArray, range(arrays.GetNumberOfArrays())):
    found[array.GetName()] = [array.GetValue(i) for i in range(array.GetNumberOfValues())]
if kind != "vtt":
    found["cells"] = [data.GetNumberOfCells()]
    for axis, name in enumerate("xyz"):
        found[name] = [data.GetPoint(i)[axis] for i in range(data.GetNumberOfPoints())]
json.dump({name: {"values": values} for name, values in found.items()}, sys.stdout)
