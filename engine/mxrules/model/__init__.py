"""What a valid file is: pydantic models, quantities and units."""
