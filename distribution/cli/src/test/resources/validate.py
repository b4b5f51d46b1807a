"""Takes a JSON Schema and YAML files, and prints one line for each file: whether it is valid."""
import json
import sys

import jsonschema
import yaml

with open(sys.argv[1], encoding="utf-8") as file:
    schema = json.load(file)
jsonschema.Draft7Validator.check_schema(schema)
for name in sys.argv[2:]:
    with open(name, encoding="utf-8") as file:
        errors = list(jsonschema.Draft7Validator(schema).iter_errors(yaml.safe_load(file)))
    print(f"invalid {name}: {errors[0].message}" if errors else "valid")
